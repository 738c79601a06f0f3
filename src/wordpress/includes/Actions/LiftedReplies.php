<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Pulse\ChangeLog;
use CommentElements\StoredComment;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- Cached rows lack what another request has just written.

/** Moves a withdrawn comment's replies up a level and back. A mark in the comment's meta lists them. */
final class LiftedReplies
{
    /** `{version, ids}`: the replies that were moved up. With `whileHeld`, they stay there until the comment is approved. */
    private const META = '_comment_elements_lifted';
    private const FORMAT = 1;

    /** Whether a marked comment is off the page (spam, trash or held after an edit), so that its replies must move up. */
    public static function isAway(\WP_Comment $comment): bool
    {
        $isHeldForEdit = $comment->comment_approved === '0' && isset(self::markOf((int) $comment->comment_ID)['whileHeld']);
        return $isHeldForEdit || !StoredComment::isListed($comment);
    }

    public static function lift(\WP_Comment $comment, array $notes = []): void
    {
        $replies = self::repliesTo((int) $comment->comment_ID);
        self::mark((int) $comment->comment_ID, $replies, $notes);
        self::move($replies, (int) $comment->comment_parent);
    }

    /** @return int[] */
    public static function idsFrom(int $id): array
    {
        return self::markOf($id)['ids'];
    }

    public static function bringBack(\WP_Comment $comment): void
    {
        $id = (int) $comment->comment_ID;
        $lifted = self::idsFrom($id);
        // A reply that was moved up twice may be back under its own parent already.
        $isWaiting = static function (int $replyId) use ($lifted): bool {
            $reply = StoredComment::reread($replyId);
            return $reply && !in_array((int) $reply->comment_parent, $lifted, true);
        };
        self::move(self::withTheirLifted(array_filter($lifted, $isWaiting)), $id);
        delete_comment_meta($id, self::META);
        self::markIfGone($id);
    }

    /** Without the lock, a slow deletion can be taken for an aborted one and lose its mark. So both requests call this afterwards. */
    public static function markIfGone(int $id): void
    {
        $comment = StoredComment::reread($id);
        if ($comment && !StoredComment::isListed($comment)) {
            self::mark($id, []);
        }
    }

    /** @return int[] Marked comments that have been restored, or that are off the page and still have replies under them. */
    public static function idsToRepair(int $postId, int $except): array
    {
        global $wpdb;
        return array_map('intval', $wpdb->get_col($wpdb->prepare(
            "SELECT DISTINCT c.comment_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE m.meta_key = %s AND c.comment_post_ID = %d AND c.comment_ID != %d AND (
                c.comment_approved = '1' OR c.comment_approved = '0' AND m.meta_value NOT LIKE %s
                OR c.comment_approved IN ('0', 'spam', 'trash')
                AND EXISTS (SELECT 1 FROM $wpdb->comments r WHERE r.comment_parent = c.comment_ID)
            )",
            self::META,
            $postId,
            $except,
            '%whileHeld%'
        )));
    }

    /** @return int[] */
    public static function repliesTo(int $id): array
    {
        global $wpdb;
        return array_map('intval', $wpdb->get_col($wpdb->prepare("SELECT comment_ID FROM $wpdb->comments WHERE comment_parent = %d", $id)));
    }

    /**
     * Uses SQL, as wp_update_comment() would filter each text again with the current user's capabilities.
     *
     * @param int[] $ids
     */
    public static function move(array $ids, int $parent): void
    {
        global $wpdb;
        if ($ids) {
            $list = implode(',', array_map('intval', $ids));
            // phpcs:ignore WordPress.DB.PreparedSQL -- The list holds only integers.
            $wpdb->query($wpdb->prepare("UPDATE $wpdb->comments SET comment_parent = %d WHERE comment_ID IN ($list)", $parent));
            clean_comment_cache($ids);
            ChangeLog::noteMoved($ids);
        }
    }

    /**
     * Adds the replies that were moved up from any of `$ids` in turn. They are now its siblings, and must move with it.
     *
     * @param int[] $ids
     * @return int[]
     */
    private static function withTheirLifted(array $ids): array
    {
        $ids = array_values($ids);
        for ($next = 0; $next < count($ids); $next++) {
            $parent = StoredComment::reread($ids[$next])->comment_parent ?? null;
            $isBeside = static fn (int $id): bool => (StoredComment::reread($id)->comment_parent ?? '') === $parent;
            array_push($ids, ...array_filter(array_diff(self::idsFrom($ids[$next]), $ids), $isBeside));
        }
        return $ids;
    }

    /** @param int[] $replies */
    private static function mark(int $id, array $replies, array $notes = []): void
    {
        $mark = self::markOf($id);
        $lifted = array_values(array_unique([...$mark['ids'], ...$replies]));
        update_comment_meta($id, self::META, ['version' => self::FORMAT, 'ids' => $lifted] + $notes + $mark);
    }

    /** @return array{ids: int[], whileHeld?: true} */
    private static function markOf(int $id): array
    {
        wp_cache_delete($id, 'comment_meta');
        $mark = get_comment_meta($id, self::META, true);
        return is_array($mark) ? ['ids' => array_map('intval', array_values($mark['ids']))] + $mark : ['ids' => []];
    }
}
