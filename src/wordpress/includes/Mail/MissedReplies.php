<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\StoredComment;

defined('ABSPATH') || exit;

/** Finds replies with no email queued or sent: their request died midway, or their thread was hidden when the email was due. */
final class MissedReplies
{
    /** The maximum age of a reply. A held one can be approved days later. */
    private const MAX_AGE = 7 * DAY_IN_SECONDS;

    public static function request(): void
    {
        global $wpdb;
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- WP_Comment_Query cannot filter by the parent's meta.
        $ids = $wpdb->get_col($wpdb->prepare(
            "SELECT r.comment_ID FROM $wpdb->comments r
            JOIN $wpdb->commentmeta wish ON wish.comment_id = r.comment_parent AND wish.meta_key = %s
            LEFT JOIN $wpdb->commentmeta sent ON sent.comment_id = r.comment_ID AND sent.meta_key = %s
            WHERE r.comment_approved = '1' AND r.comment_date_gmt >= %s AND sent.meta_id IS NULL",
            Wishes::META,
            ReplyMails::SENT_META,
            gmdate('Y-m-d H:i:s', max(Schedule::runningSince(), time() - self::MAX_AGE))
        ));
        foreach (array_diff($ids, $ids ? DueMail::replyIds() : []) as $id) {
            wp_cache_delete($id, 'comment_meta');
            $reply = StoredComment::reread((int) $id);
            if ($reply) {
                ReplyMails::request($reply);
            }
        }
    }
}
