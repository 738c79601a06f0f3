<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** Where a comment's writer gets mail. A comment keeps the address that it was written under, and a member's can change. */
final class Writer
{
    /** Null for a member who has been deleted. */
    public static function addressOf(\WP_Comment $comment): ?string
    {
        return $comment->user_id ? get_userdata((int) $comment->user_id)->user_email ?? null : $comment->comment_author_email;
    }

    /** Whether they have confirmed the comment's address, and nobody has unsubscribed the one that they have now. */
    public static function takesMails(\WP_Comment $comment): bool
    {
        $address = self::addressOf($comment);
        $hasMoved = $address && strcasecmp($address, $comment->comment_author_email) !== 0;
        $isRefused = !$address || ($hasMoved && Subscriber::of($address)->hasUnsubscribed());
        return !$isRefused && Subscriber::of($comment->comment_author_email)->isConfirmed();
    }

    /** @return string[] The present one, and those of their comments. */
    public static function addressesOfMember(int $userId): array
    {
        global $wpdb;
        $user = get_userdata($userId);
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- A comment query would load every comment.
        $earlier = $user ? $wpdb->get_col($wpdb->prepare(
            "SELECT DISTINCT comment_author_email FROM $wpdb->comments WHERE user_id = %d",
            $userId
        )) : [];
        return $user ? array_unique(array_map('strtolower', array_filter([$user->user_email, ...$earlier]))) : [];
    }
}
