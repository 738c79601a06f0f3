<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Lock;
use CommentElements\StoredComment;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.
// phpcs:disable WordPress.DB.DirectDatabaseQuery -- Cached rows lack what another request has just written.

/**
 * Takes a writer's comment off the page. WordPress shows no reply whose parent is gone, so those move up to the nearest
 * comment that remains. The comment is marked first and removed last, so a request that dies in between hides no
 * reply, and `repair()` can tell from the mark what is left to do.
 */
final class Withdrawal
{
    /** `{version, ids}`: the replies that were moved up. */
    private const LIFTED_META = '_comment_elements_lifted';
    private const FORMAT = 1;
    /** A late reply climbs one withdrawn comment in each pass. */
    private const MAX_PASSES = 20;

    /** The comment that this request is removing, which has its mark and is still shown. */
    private static int $leaving = 0;

    public static function register(): void
    {
        add_action('wp_insert_comment', [self::class, 'afterInsert'], 0, 2);
        add_action('transition_comment_status', [self::class, 'afterTransition'], 0, 3);
    }

    /** @param string $status `spam` or `trash`. */
    public static function to(string $status, \WP_Comment $comment): void
    {
        [$id, $postId] = [(int) $comment->comment_ID, (int) $comment->comment_post_ID];
        $isGone = Lock::around("replies on $postId", static function () use ($status, $id, $postId): bool {
            $current = StoredComment::reread($id);
            if (!$current || !StoredComment::isListed($current)) {
                return true;
            }
            self::$leaving = $id;
            try {
                self::liftReplies($current);
                // Page caches purge on this, so it comes after the replies have moved.
                return $status === 'spam' ? wp_spam_comment($id) : wp_trash_comment($id);
            } finally {
                self::$leaving = 0;
                self::markIfGone($id);
                self::repair($postId);
            }
        });
        if (!$isGone) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 500);
        }
    }

    /** The parent may have been withdrawn since WordPress checked it, as a spam check takes its time. */
    public static function afterInsert($id, \WP_Comment $reply): void
    {
        if (!$reply->comment_parent) {
            return;
        }
        // On a site without a trash, only this request's cached copy still tells where a deleted parent stood.
        $parent = get_comment($reply->comment_parent);
        if ($parent && !StoredComment::reread((int) $parent->comment_ID)) {
            $above = StoredComment::reread((int) $parent->comment_parent);
            self::move([(int) $id], $above ? (int) $above->comment_ID : 0);
            wp_update_comment_count_now((int) $reply->comment_post_ID);
        }
        self::repair((int) $reply->comment_post_ID);
    }

    public static function afterTransition($new, $old, \WP_Comment $comment): void
    {
        if (in_array($new, ['approved', 'unapproved'], true)) {
            self::repair((int) $comment->comment_post_ID);
        }
    }

    /** Lifts replies that lie under a withdrawn comment, and returns those of one that is restored or never left. */
    private static function repair(int $postId): void
    {
        if (!self::idsToRepair($postId)) {
            return;
        }
        Lock::around("replies on $postId", static function () use ($postId): void {
            for ($pass = 0; $pass < self::MAX_PASSES && ($ids = self::idsToRepair($postId)); $pass++) {
                foreach (array_filter(array_map([StoredComment::class, 'reread'], $ids)) as $comment) {
                    StoredComment::isListed($comment) ? self::returnReplies($comment) : self::liftReplies($comment);
                }
            }
        });
        // Page caches purge a post on this, or on the clean_post_cache() that it ends with.
        wp_update_comment_count_now($postId);
    }

    /** @return int[] */
    private static function idsToRepair(int $postId): array
    {
        global $wpdb;
        return array_map('intval', $wpdb->get_col($wpdb->prepare(
            "SELECT DISTINCT c.comment_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE m.meta_key = %s AND c.comment_post_ID = %d AND c.comment_ID != %d AND (
                c.comment_approved IN ('0', '1') OR c.comment_approved IN ('spam', 'trash')
                AND EXISTS (SELECT 1 FROM $wpdb->comments r WHERE r.comment_parent = c.comment_ID)
            )",
            self::LIFTED_META,
            $postId,
            self::$leaving
        )));
    }

    private static function liftReplies(\WP_Comment $comment): void
    {
        global $wpdb;
        $id = (int) $comment->comment_ID;
        $query = $wpdb->prepare("SELECT comment_ID FROM $wpdb->comments WHERE comment_parent = %d", $id);
        $replies = array_map('intval', $wpdb->get_col($query));
        self::mark($id, $replies);
        self::move($replies, (int) $comment->comment_parent);
    }

    private static function returnReplies(\WP_Comment $comment): void
    {
        $id = (int) $comment->comment_ID;
        $lifted = self::liftedFrom($id);
        // One that was lifted twice may be back under its own parent already.
        $isWaiting = static function (int $replyId) use ($lifted): bool {
            $reply = StoredComment::reread($replyId);
            return $reply && !in_array((int) $reply->comment_parent, $lifted, true);
        };
        self::move(array_filter($lifted, $isWaiting), $id);
        delete_comment_meta($id, self::LIFTED_META);
        self::markIfGone($id);
    }

    /** Without the lock, a slow deletion passes for a dead one and loses its mark. Both requests check for that afterwards. */
    private static function markIfGone(int $id): void
    {
        $comment = StoredComment::reread($id);
        if ($comment && !StoredComment::isListed($comment)) {
            self::mark($id, []);
        }
    }

    /** @param int[] $replies */
    private static function mark(int $id, array $replies): void
    {
        $lifted = array_values(array_unique([...self::liftedFrom($id), ...$replies]));
        update_comment_meta($id, self::LIFTED_META, ['version' => self::FORMAT, 'ids' => $lifted]);
    }

    /** @return int[] */
    private static function liftedFrom(int $id): array
    {
        wp_cache_delete($id, 'comment_meta');
        $mark = get_comment_meta($id, self::LIFTED_META, true);
        return is_array($mark) ? array_map('intval', array_values($mark['ids'])) : [];
    }

    /**
     * wp_update_comment() would filter each text again, with this visitor's rights.
     *
     * @param int[] $ids
     */
    private static function move(array $ids, int $parent): void
    {
        global $wpdb;
        if ($ids) {
            $list = implode(',', array_map('intval', $ids));
            // phpcs:ignore WordPress.DB.PreparedSQL -- The list holds only integers.
            $wpdb->query($wpdb->prepare("UPDATE $wpdb->comments SET comment_parent = %d WHERE comment_ID IN ($list)", $parent));
            clean_comment_cache($ids);
        }
    }
}
