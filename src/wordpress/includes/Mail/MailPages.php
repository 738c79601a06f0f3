<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Caches;
use CommentElements\Input;
use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** The pages that links in mails open. Scanners open links too, so only a POST changes anything. */
final class MailPages
{
    private const PARAMETER = 'comment-elements-mail';

    public static function register(): void
    {
        if (Input::query(self::PARAMETER)) {
            add_action('wp_loaded', [self::class, 'show']);
        }
    }

    public static function address(string $step, Subscriber $subscriber): string
    {
        return add_query_arg([self::PARAMETER => $step, 'key' => $subscriber->key()], home_url('/'));
    }

    public static function show(): void
    {
        Caches::keepOut();
        header('Referrer-Policy: no-referrer');
        $step = Input::query(self::PARAMETER);
        $subscriber = Subscriber::withKey(Input::query('key'));
        $isPressed = Input::server('REQUEST_METHOD') === 'POST';
        if (!$subscriber || !in_array($step, ['confirm', 'unsubscribe'], true)) {
            self::finish(__('This link is incomplete or no longer valid.', 'comment-elements'), '', 404);
        } elseif ($step === 'confirm' && !$isPressed) {
            $question = __('Do you want mails about replies to your comments?', 'comment-elements');
            self::finish($question, __('Confirm', 'comment-elements'));
        } elseif ($step === 'confirm') {
            $subscriber->confirm();
            self::finish(__('You will get a mail for each reply.', 'comment-elements'));
        } elseif (!$isPressed) {
            $question = __('Do you want to stop all mails about replies?', 'comment-elements');
            self::finish($question, __('Unsubscribe', 'comment-elements'));
        } else {
            $subscriber->unsubscribe();
            self::finish(__('You will get no more mails about replies.', 'comment-elements'));
        }
    }

    private static function finish(string $text, string $button = '', int $status = 200): void
    {
        $site = PlainText::line(get_bloginfo('name'));
        $form = $button ? '<form method="post"><button class="button button-large">%4$s</button></form>' : '';
        $html = sprintf(
            '<h1><a href="%1$s">%2$s</a></h1><p>%3$s</p>' . $form,
            esc_url(home_url('/')),
            esc_html($site),
            esc_html($text),
            esc_html($button)
        );
        // phpcs:ignore WordPress.Security.EscapeOutput -- Each part is escaped above.
        wp_die($html, esc_html($site), ['response' => $status]);
    }
}
