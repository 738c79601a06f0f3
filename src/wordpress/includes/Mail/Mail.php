<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

final class Mail
{
    /**
     * Sends plain text, with the ways to unsubscribe.
     *
     * @param string[] $paragraphs
     */
    public static function send(string $email, string $subject, array $paragraphs): void
    {
        $unsubscribe = MailPages::address('unsubscribe', Subscriber::of($email));
        $paragraphs[] = "-- \n" . __('To get no more of these mails:', 'comment-elements') . "\n$unsubscribe";
        // Some sites make every mail HTML, in which a comment's words would be markup.
        $plain = static fn (): string => 'text/plain';
        add_filter('wp_mail_content_type', $plain, PHP_INT_MAX);
        wp_mail($email, sprintf('[%s] %s', PlainText::line(get_bloginfo('name')), $subject), implode("\n\n", $paragraphs), [
            'Content-Type: text/plain; charset=UTF-8',
            'Auto-Submitted: auto-generated',
            "List-Unsubscribe: <$unsubscribe>",
            'List-Unsubscribe-Post: List-Unsubscribe=One-Click',
        ]);
        remove_filter('wp_mail_content_type', $plain, PHP_INT_MAX);
    }
}
