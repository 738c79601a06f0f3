<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Likes\LikeStore;
use CommentElements\StoredComment;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Each route's permission check. It returns what the visitor may act on, or throws a Refusal. */
final class Permissions
{
    /**
     * Needs no nonce: the route changes nothing, and the script of release 0.2 gets its nonce from it.
     *
     * @return \WP_Comment[]
     */
    public static function forStates(Request $request): array
    {
        return array_filter(self::commentsFor($request->ticketsById(), $request), [self::class, 'isOnPage']);
    }

    public static function forLike(Request $request): \WP_Comment
    {
        $comment = self::shownComment($request);
        if (!LikeStore::isLikable($comment)) {
            throw Refusal::notShown();
        }
        return $comment;
    }

    public static function forPreview(Request $request): \WP_Post
    {
        Sender::checkNonce($request);
        $id = $request->postId();
        $isProven = self::mayReadPost($id)
            && (hash_equals(Tickets::ofForm($id), $request->text('ticket')) || RestView::listsCommentsOf($id));
        if (!$isProven) {
            throw Refusal::notShown();
        }
        self::checkTakesComments($id);
        return get_post($id);
    }

    /** A deletion may be retried, so this accepts a comment in spam or trash, and returns null for a permanently deleted one. */
    public static function forRemoval(Request $request): ?\WP_Comment
    {
        if (self::isGoneForGood($request)) {
            return null;
        }
        $comment = self::namedComment($request);
        $isGone = !StoredComment::isListed($comment) && Authorship::isWriter($comment, $request->text('secret'));
        return $isGone ? $comment : self::changeable($comment, $request);
    }

    public static function forEdit(Request $request): \WP_Comment
    {
        $comment = self::changeable(self::namedComment($request), $request);
        self::checkTakesComments((int) $comment->comment_post_ID);
        return $comment;
    }

    /** Returns null if Trash is retried on a site without a trash, where the comment no longer exists. */
    public static function forStep(Request $request): ?\WP_Comment
    {
        $isRepeat = $request->text('step') === 'trash' && current_user_can('moderate_comments') && self::isGoneForGood($request);
        return $isRepeat ? null : self::forModeration($request);
    }

    /** Also accepts comments in spam or trash, as a moderation step can be undone. */
    public static function forModeration(Request $request): \WP_Comment
    {
        $comment = self::namedComment($request);
        if (!Moderation::mayActOn($comment)) {
            throw $comment->comment_approved === '1'
                ? new Refusal(__('You may not moderate this comment. Reload the page.', 'comment-elements'), 403)
                : Refusal::notShown();
        }
        return $comment;
    }

    private static function changeable(\WP_Comment $comment, Request $request): \WP_Comment
    {
        if (!self::isOnPage($comment) || !Authorship::isWriter($comment, $request->text('secret'))) {
            // Only its writer may learn that a held comment is still there.
            throw $comment->comment_approved === '1' && self::isOnPage($comment)
                ? new Refusal(__('Only its writer can change this comment.', 'comment-elements'), 403)
                : Refusal::notShown();
        }
        $minutes = Features::editMinutes((int) $comment->comment_post_ID);
        if (time() > strtotime("$comment->comment_date_gmt UTC") + $minutes * MINUTE_IN_SECONDS) {
            throw new Refusal(__('The time for changing this comment is over.', 'comment-elements'), 403);
        }
        return $comment;
    }

    /** The ticket proves that there was such a comment, and that the visitor has been shown it. */
    private static function isGoneForGood(Request $request): bool
    {
        Sender::checkNonce($request);
        $id = $request->id();
        return $id && !get_comment($id) && hash_equals(Tickets::ofId($id, $request->postId()), $request->text('ticket'));
    }

    private static function shownComment(Request $request): \WP_Comment
    {
        $comment = self::namedComment($request);
        if (!self::isOnPage($comment)) {
            throw Refusal::notShown();
        }
        return $comment;
    }

    private static function namedComment(Request $request): \WP_Comment
    {
        Sender::checkNonce($request);
        $comment = current(self::commentsFor([$request->id() => $request->text('ticket')], $request));
        if (!$comment) {
            throw Refusal::notShown();
        }
        return $comment;
    }

    /**
     * @param array<int, string> $tickets By comment id.
     * @return \WP_Comment[] The comments that the visitor has been shown, on posts that they may still read.
     */
    private static function commentsFor(array $tickets, Request $request): array
    {
        $ids = array_filter(array_keys($tickets));
        _prime_comment_caches($ids, false);
        $proven = [];
        $unproven = [];
        $isReadable = [];
        $comments = array_filter(array_map('get_comment', $ids));
        _prime_post_caches(array_unique(array_map('intval', array_column($comments, 'comment_post_ID'))), false, false);
        foreach ($comments as $comment) {
            [$id, $postId] = [(int) $comment->comment_ID, (int) $comment->comment_post_ID];
            if (!($isReadable[$postId] ??= self::mayReadPost($postId))) {
                continue;
            }
            if (hash_equals(Tickets::ofComment($comment), $tickets[$id]) || self::isOwnHeldComment($comment, $request)) {
                $proven[] = $comment;
            } else {
                $unproven[$id] = $postId;
            }
        }
        $namedPost = $unproven ? $request->postId() : 0;
        $candidates = $namedPost ? array_keys($unproven, $namedPost, true) : array_keys($unproven);
        return array_merge($proven, array_map('get_comment', RestView::commentsAmong($candidates)));
    }

    /** The REST API shows a guest only approved comments, so for a held one the writer's secret replaces the ticket. */
    private static function isOwnHeldComment(\WP_Comment $comment, Request $request): bool
    {
        return $comment->comment_approved !== '1'
            && Authorship::isWriter($comment, $request->text('secret'))
            && RestView::listsCommentsOf((int) $comment->comment_post_ID);
    }

    /** A ticket may be old, so this checks the post's current visibility. */
    private static function mayReadPost(int $id): bool
    {
        $post = $id ? get_post($id) : null;
        if (!$post || !is_post_type_viewable($post->post_type) || post_password_required($post)) {
            return false;
        }
        return is_post_publicly_viewable($post) || ($post->post_status !== 'trash' && current_user_can('read_post', $id));
    }

    private static function isOnPage(\WP_Comment $comment): bool
    {
        // Editors' notes are stored as comments too.
        return StoredComment::isListed($comment) && $comment->comment_type !== 'note';
    }

    private static function checkTakesComments(int $postId): void
    {
        if (!comments_open($postId)) {
            throw new Refusal(__('Comments are closed.', 'comment-elements'), 403);
        }
        if (get_option('comment_registration') && !is_user_logged_in()) {
            throw new Refusal(__('You must be logged in to comment.', 'comment-elements'), 403);
        }
    }
}
