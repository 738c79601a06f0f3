<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Caches;
use CommentElements\Lock;
use CommentElements\StoredComment;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/**
 * Takes a writer's comment off the page. WordPress shows no reply whose parent is gone, so the replies move up to
 * the nearest remaining ancestor. The comment is marked first and removed last, so a request that dies in between
 * hides no reply, and `repair()` can tell from the mark what is left to do.
 */
final class Withdrawal
{
    /** Fires with a held comment that has gone to spam or the trash by its writer's doing, and so out of a moderator's sight. */
    public const LEFT_UNREVIEWED = 'comment_elements_left_unreviewed';
    /** Each pass moves a late reply up past one withdrawn ancestor. */
    private const MAX_PASSES = 20;

    /** The id of the comment that this request is removing: already marked, but still shown. */
    private static int $leaving = 0;

    public static function register(): void
    {
        add_action('wp_insert_comment', [self::class, 'afterInsert'], 0, 2);
        // Page caches purge on `wp_set_comment_status`. wp_update_comment() fires only `transition_comment_status`.
        add_action('wp_set_comment_status', static fn ($id) => self::afterNewStatus(get_comment((int) $id)), PHP_INT_MIN);
        add_action('transition_comment_status', static fn ($new, $old, $comment) => self::afterNewStatus($comment), 0, 3);
    }

    /** @param string $status `spam` or `trash`. */
    public static function to(string $status, \WP_Comment $comment): void
    {
        self::leave($comment, static function (\WP_Comment $current) use ($status): bool {
            if (!StoredComment::isListed($current)) {
                Repeats::finishDeletion((int) $current->comment_ID, (int) $current->comment_post_ID);
                return true;
            }
            $isHeldByOthers = $current->comment_approved === '0' && !LiftedReplies::isAway($current);
            $isHeldByOthers ? HiddenReplies::keepUnder($current) : LiftedReplies::lift($current);
            // Page caches purge on the status change, so it comes after the replies have moved.
            $isDone = $status === 'spam' ? wp_spam_comment($current) : wp_trash_comment($current);
            if ($isDone && $current->comment_approved === '0') {
                do_action(self::LEFT_UNREVIEWED, $current);
            }
            return $isDone;
        });
    }

    /** For an edit that needs review. `$hold` saves the comment as held, or throws. */
    public static function untilApproved(\WP_Comment $comment, callable $hold): void
    {
        self::leave($comment, static function (\WP_Comment $current) use ($hold): bool {
            LiftedReplies::lift($current, ['whileHeld' => true]);
            $hold();
            return true;
        });
    }

    /** The parent may have been withdrawn since WordPress checked it, as a spam check takes its time. */
    public static function afterInsert($id, \WP_Comment $reply): void
    {
        if (!$reply->comment_parent || !Tickets::areInUse()) {
            return;
        }
        // On a site without a trash, only this request's cached copy still tells where a deleted parent stood.
        $parent = get_comment($reply->comment_parent);
        if ($parent && !StoredComment::reread((int) $parent->comment_ID)) {
            $above = StoredComment::reread((int) $parent->comment_parent);
            LiftedReplies::move([(int) $id], $above ? (int) $above->comment_ID : 0);
            Caches::purgePost((int) $reply->comment_post_ID);
        }
        self::repair((int) $reply->comment_post_ID);
    }

    public static function afterNewStatus(?\WP_Comment $comment): void
    {
        if ($comment && StoredComment::isListed($comment)) {
            self::repair((int) $comment->comment_post_ID);
        }
    }

    /** Runs `$task` on a fresh copy of the comment, under the lock for the post's replies. */
    private static function leave(\WP_Comment $comment, callable $task): void
    {
        [$id, $postId] = [(int) $comment->comment_ID, (int) $comment->comment_post_ID];
        $isDone = Lock::around("replies on $postId", static function () use ($task, $id, $postId): bool {
            $current = StoredComment::reread($id);
            self::$leaving = $id;
            try {
                return !$current || $task($current);
            } finally {
                self::$leaving = 0;
                if ($current && $current->comment_approved === '1') {
                    LiftedReplies::markIfGone($id);
                }
                self::repair($postId);
            }
        });
        if (!$isDone) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 500);
        }
    }

    /** Moves up the replies under withdrawn comments, and moves them back if the comment is restored or was never removed. */
    private static function repair(int $postId): void
    {
        $find = static fn (): array => LiftedReplies::idsToRepair($postId, self::$leaving);
        if (!Tickets::areInUse() || !$find()) {
            return;
        }
        Lock::around("replies on $postId", static function () use ($find): void {
            for ($pass = 0; $pass < self::MAX_PASSES && ($ids = $find()); $pass++) {
                foreach (array_filter(array_map([StoredComment::class, 'reread'], $ids)) as $comment) {
                    LiftedReplies::isAway($comment) ? LiftedReplies::lift($comment) : LiftedReplies::bringBack($comment);
                }
            }
        });
        Caches::purgePost($postId);
    }
}
