<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Caches;
use CommentElements\CurrentRequest;
use CommentElements\Input;
use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** The pages that links in emails open. Link scanners open them too, so only a POST changes anything. */
final class MailPages
{
    public static function register(CurrentRequest $request): void
    {
        if (!Input::query(MailLinks::PARAMETER)) {
            return;
        }
        add_action('wp_loaded', static function () use ($request): void {
            $subscriber = Subscriber::withKey(Input::query('key'));
            // A valid key works on any path, as a server may redirect the home URL, for example to a language's.
            if ($subscriber || $request->isForHome()) {
                self::show($subscriber);
            }
        });
    }

    private static function show(?Subscriber $subscriber): void
    {
        Caches::keepOut();
        header('Referrer-Policy: no-referrer');
        if ($subscriber && Input::query('language')) {
            switch_to_locale(Input::query('language'));
        }
        $step = $subscriber ? self::stepFor($subscriber) : null;
        if (!$step) {
            self::finish(__('This link is incomplete or no longer valid.', 'comment-elements'), '', 404);
        } elseif (Input::query(MailLinks::PARAMETER) === 'confirm' && !Wishes::isAnyOn($subscriber)) {
            // phpcs:ignore Generic.Files.LineLength -- A translatable text is one string.
            self::finish(__('No mails are set up for your comments any more, so none will come. To get them again, tick the box when you next comment.', 'comment-elements'));
        } elseif (Input::server('REQUEST_METHOD') !== 'POST') {
            self::finish($step['question'], $step['button']);
        } else {
            $step['take']();
            self::finish($step['outcome']);
        }
    }

    /** @return ?array{question: string, button: string, take: callable, outcome: string} */
    private static function stepFor(Subscriber $subscriber): ?array
    {
        $id = absint(Input::query('about'));
        $comment = $id ? get_comment($id) : null;
        $comment = $comment && Writer::isReachedAt($comment, $subscriber) ? $comment : null;
        $steps = [
            'confirm' => [
                'question' => __('Do you want mails about replies to your comments?', 'comment-elements'),
                'button' => __('Confirm', 'comment-elements'),
                'take' => [$subscriber, 'confirm'],
                'outcome' => __('You will get a mail for each reply.', 'comment-elements'),
            ],
            'unsubscribe' => [
                'question' => __('Do you want to stop all mails about replies?', 'comment-elements'),
                'button' => __('Unsubscribe', 'comment-elements'),
                'take' => static fn () => self::unsubscribe($subscriber, $comment),
                'outcome' => __('You will get no more mails about replies.', 'comment-elements'),
            ],
        ];
        if ($comment) {
            $steps['end'] = [
                'question' => __('Do you want to stop the mails about replies to this one comment?', 'comment-elements'),
                'button' => __('Stop these mails', 'comment-elements'),
                'take' => static fn () => Wishes::end($comment),
                'outcome' => __('You will get no more mails about replies to this comment.', 'comment-elements'),
            ];
        }
        return $steps[Input::query(MailLinks::PARAMETER)] ?? null;
    }

    /** A registered user's emails all reach one inbox, so this also ends their subscriptions under other email addresses. */
    private static function unsubscribe(Subscriber $subscriber, ?\WP_Comment $comment): void
    {
        $subscriber->unsubscribe();
        if ($comment && $comment->user_id && $subscriber->hasAddress((string) Writer::addressOf($comment))) {
            Wishes::endAllOf((int) $comment->user_id);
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
