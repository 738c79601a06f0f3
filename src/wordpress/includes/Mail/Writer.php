<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** Finds a writer's email address. A comment keeps the address that it was written under, but a registered user's can change. */
final class Writer
{
    /** The current email address. Null for a deleted user. */
    public static function addressOf(\WP_Comment $comment): ?string
    {
        return $comment->user_id ? get_userdata((int) $comment->user_id)->user_email ?? null : $comment->comment_author_email;
    }

    public static function hasMoved(\WP_Comment $comment): bool
    {
        return strcasecmp((string) self::addressOf($comment), $comment->comment_author_email) !== 0;
    }

    /** Whether the subscriber has the comment's email address, or its writer's current one. */
    public static function isReachedAt(\WP_Comment $comment, Subscriber $subscriber): bool
    {
        return $subscriber->hasAddress($comment->comment_author_email) || $subscriber->hasAddress((string) self::addressOf($comment));
    }

    /** Whether the comment's email address is confirmed, and the writer's current one has not unsubscribed. */
    public static function takesMails(\WP_Comment $comment): bool
    {
        $address = self::addressOf($comment);
        $isRefused = !$address || (self::hasMoved($comment) && Subscriber::of($address)->hasUnsubscribed());
        return !$isRefused && Subscriber::of($comment->comment_author_email)->isConfirmed();
    }

    /** @return string[] The user's current email address, and earlier ones that nobody else has commented under. */
    public static function addressesOfMember(int $userId): array
    {
        global $wpdb;
        $user = get_userdata($userId);
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- A comment query would load every comment.
        $earlier = $user ? $wpdb->get_col($wpdb->prepare(
            "SELECT comment_author_email FROM $wpdb->comments
            WHERE comment_author_email IN (SELECT comment_author_email FROM $wpdb->comments WHERE user_id = %d)
            GROUP BY comment_author_email HAVING MIN(user_id) = MAX(user_id)",
            $userId
        )) : [];
        return $user ? array_unique(array_map('strtolower', array_filter([$user->user_email, ...$earlier]))) : [];
    }
}
