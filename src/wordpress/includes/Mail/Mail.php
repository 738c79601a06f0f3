<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- Site Health escapes a failure where it shows one.

/** Passes one email to wp_mail(): plain text, in the recipient's language, with an unsubscribe link and headers. */
final class Mail
{
    /**
     * @param callable(Subscriber): array{subject: string, paragraphs: string[], footer?: string[]} $compose Runs in the recipient's locale.
     * @throws Failure
     */
    public static function toWriterOf(\WP_Comment $comment, callable $compose): void
    {
        $email = (string) Writer::addressOf($comment);
        // Use the key of the actual recipient, as a registered user can comment under any email address.
        $subscriber = Subscriber::of($email);
        $subscriber->store();
        $user = get_userdata((int) $comment->user_id) ?: get_user_by('email', $email);
        $isSwitched = switch_to_locale($user ? get_user_locale($user) : get_locale());
        try {
            $mail = $compose($subscriber);
            $unsubscribe = MailLinks::to('unsubscribe', $subscriber, $comment->user_id ? $comment : null);
            $footer = array_merge($mail['footer'] ?? [], [__('To get no more of these mails:', 'comment-elements') . "\n$unsubscribe"]);
            $subject = sprintf('[%s] %s', PlainText::line(get_bloginfo('name')), $mail['subject']);
            self::send($email, $subject, implode("\n\n", $mail['paragraphs']) . "\n\n-- \n" . implode("\n\n", $footer), [
                'Content-Type: text/plain; charset=UTF-8',
                'Auto-Submitted: auto-generated',
                "List-Unsubscribe: <$unsubscribe>",
                'List-Unsubscribe-Post: List-Unsubscribe=One-Click',
            ]);
        } finally {
            if ($isSwitched) {
                restore_previous_locale();
            }
        }
    }

    /** @param string[] $headers */
    private static function send(string $email, string $subject, string $text, array $headers): void
    {
        $reason = '';
        $sitesMailer = null;
        // phpcs:disable WordPress.WP.GlobalVariablesOverride -- The mailer is swapped for this one email.
        $hooks = [
            // Some sites send every email as HTML, which would turn a comment's text into markup.
            'wp_mail_content_type' => static fn (): string => 'text/plain',
            'phpmailer_init' => static function ($mailer) use (&$sitesMailer): void {
                if ($mailer instanceof \PHPMailer\PHPMailer\PHPMailer && LiteralLinkMailer::canStandInFor($mailer)) {
                    $sitesMailer = $mailer;
                    $GLOBALS['phpmailer'] = LiteralLinkMailer::copyOf($mailer);
                }
            },
            'wp_mail_failed' => static function ($error) use (&$reason): void {
                $reason = is_wp_error($error) ? $error->get_error_message() : '';
            },
        ];
        foreach ($hooks as $name => $callback) {
            add_filter($name, $callback, PHP_INT_MAX);
        }
        try {
            // Only `false` is a failure: some replacements of wp_mail() return null, and each retry would send the email again.
            if (wp_mail($email, $subject, $text, $headers) === false) {
                throw new Failure(Failure::MAILER, $reason);
            }
        } finally {
            foreach ($hooks as $name => $callback) {
                remove_filter($name, $callback, PHP_INT_MAX);
            }
            if ($sitesMailer) {
                $GLOBALS['phpmailer'] = $sitesMailer;
            }
        }
        // phpcs:enable WordPress.WP.GlobalVariablesOverride
    }
}
