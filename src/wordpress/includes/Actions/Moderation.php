<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Lock;
use CommentElements\Order\Pins;
use CommentElements\StoredComment;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Lets moderators act on a comment from the post's page, and undo that. */
final class Moderation
{
    public static function isModerator(): bool
    {
        return current_user_can('moderate_comments') && Features::isOn('moderate');
    }

    public static function mayActOn(\WP_Comment $comment): bool
    {
        return self::isModerator() && current_user_can('edit_comment', $comment->comment_ID);
    }

    public static function stateOf(\WP_Comment $comment): array
    {
        return self::mayActOn($comment) ? ['status' => $comment->comment_approved === '1' ? 'public' : 'held'] : [];
    }

    /** Stands for the stored text. Filters may change a page's copy of the comment, so the row is read as it is cached. */
    public static function digestOf(\WP_Comment $comment): string
    {
        $stored = \WP_Comment::get_instance((int) $comment->comment_ID) ?: $comment;
        return substr(hash('sha256', $stored->comment_content), 0, 32);
    }

    public static function act(\WP_Comment $comment, Request $request): array
    {
        $step = $request->text('step');
        $id = (int) $comment->comment_ID;
        if ($step === 'undo' && !wp_verify_nonce($request->text('undo'), self::undoOf($comment))) {
            throw new Refusal(__('The comment has changed since, so this cannot be undone.', 'comment-elements'), 409);
        }
        if (!($step === 'undo' ? self::undo($id, $comment->comment_approved) : self::take($step, $id, $request))) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 400);
        }
        // A site without a trash has deleted it for good.
        $changed = get_comment($id);
        return $changed ? ['undo' => wp_create_nonce(self::undoOf($changed)), 'link' => get_comment_link($changed)] : ['undo' => ''];
    }

    public static function pin(\WP_Comment $comment, Request $request): array
    {
        if (!Pins::canBePinned($comment)) {
            throw new Refusal(__('Only the first comment of a thread can be pinned, once it is approved.', 'comment-elements'), 400);
        }
        Pins::set($comment, $request->flag('pinned'));
        return ['pinned' => Pins::has($comment), 'link' => get_comment_link($comment)];
    }

    private static function take(string $step, int $id, Request $request): bool
    {
        switch ($step) {
            case 'approve':
                // An edit takes the same lock.
                return Lock::around("comment $id", static fn (): bool => self::approve($id, $request->text('digest')));
            case 'spam':
                self::asFromDashboard('spam');
                return wp_spam_comment($id);
            case 'trash':
                return wp_trash_comment($id);
        }
        return false;
    }

    /** Pages of earlier releases, and themes that do not call comment_class(), have no digest. */
    private static function approve(int $id, string $seenDigest): bool
    {
        $comment = StoredComment::reread($id);
        if ($comment && $seenDigest !== '' && $seenDigest !== self::digestOf($comment)) {
            throw new Refusal(__('This comment has been changed meanwhile. Reload the page.', 'comment-elements'), 409);
        }
        return wp_set_comment_status($id, 'approve');
    }

    private static function undo(int $id, string $status): bool
    {
        switch ($status) {
            case 'spam':
                self::asFromDashboard('unspam');
                return wp_unspam_comment($id);
            case 'trash':
                return wp_untrash_comment($id);
        }
        return wp_set_comment_status($id, 'hold');
    }

    private static function undoOf(\WP_Comment $comment): string
    {
        return "comment-elements-undo $comment->comment_ID $comment->comment_approved";
    }

    /** Akismet learns only from what a person has decided, which it tells by this field of the dashboard's request. */
    private static function asFromDashboard(string $field): void
    {
        $_POST[$field] = '1';
    }
}
