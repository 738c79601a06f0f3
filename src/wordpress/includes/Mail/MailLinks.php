<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** The links with which an email's recipient confirms or unsubscribes. */
final class MailLinks
{
    public const PARAMETER = 'comment-elements-mail';

    /** @param ?\WP_Comment $comment For `end`, the comment to stop emails about. For `unsubscribe`, it identifies a registered user. */
    public static function to(string $step, Subscriber $subscriber, ?\WP_Comment $comment = null): string
    {
        return add_query_arg(array_filter([
            self::PARAMETER => $step,
            'key' => $subscriber->key(),
            'about' => $comment ? $comment->comment_ID : null,
            // The linked page uses the email's language.
            'language' => is_locale_switched() ? get_locale() : null,
        ]), home_url('/'));
    }
}
