<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** The links with which a mail's reader confirms or unsubscribes. */
final class MailLinks
{
    public const PARAMETER = 'comment-elements-mail';

    /** @param ?\WP_Comment $comment The one whose mails `end` ends, or by which `unsubscribe` knows a member. */
    public static function to(string $step, Subscriber $subscriber, ?\WP_Comment $comment = null): string
    {
        return add_query_arg(array_filter([
            self::PARAMETER => $step,
            'key' => $subscriber->key(),
            'about' => $comment ? $comment->comment_ID : null,
            // The page speaks the mail's language.
            'language' => is_locale_switched() ? get_locale() : null,
        ]), home_url('/'));
    }
}
