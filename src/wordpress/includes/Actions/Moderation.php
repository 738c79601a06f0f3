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
    /** The status that each step leads to. */
    private const STATUSES = ['approve' => '1', 'hold' => '0', 'spam' => 'spam', 'trash' => 'trash'];

    public static function isModerator(): bool
    {
        return current_user_can('moderate_comments') && Features::isOn('moderate');
    }

    public static function mayActOn(\WP_Comment $comment): bool
    {
        return current_user_can('moderate_comments')
            && Features::isOnFor((int) $comment->comment_post_ID, 'moderate')
            && current_user_can('edit_comment', $comment->comment_ID);
    }

    public static function stateOf(\WP_Comment $comment): array
    {
        return self::mayActOn($comment) ? ['status' => $comment->comment_approved === '1' ? 'public' : 'held'] : [];
    }

    /** A hash of the stored text. Filters may change a page's copy of the comment, so this reads the unfiltered row. */
    public static function digestOf(\WP_Comment $comment): string
    {
        $stored = \WP_Comment::get_instance((int) $comment->comment_ID) ?: $comment;
        return substr(hash('sha256', $stored->comment_content), 0, 32);
    }

    /** A comment that has the wanted status already counts as a success, as a response may have been lost. */
    public static function act(?\WP_Comment $comment, Request $request): array
    {
        if (!$comment) {
            Repeats::finishDeletion($request->id(), $request->postId());
            return ['undo' => ''];
        }
        // An edit and a deletion take the same lock.
        return Lock::around("comment $comment->comment_ID", static fn (): array => self::actOn($comment, $request));
    }

    public static function pin(\WP_Comment $comment, Request $request): array
    {
        if ($request->flag('pinned') && !Pins::canBePinned($comment)) {
            throw new Refusal(__('Only the first comment of a thread can be pinned, once it is approved.', 'comment-elements'), 400);
        }
        Pins::set($comment, $request->flag('pinned'));
        return ['pinned' => Pins::has($comment), 'link' => get_comment_link($comment)];
    }

    private static function actOn(\WP_Comment $named, Request $request): array
    {
        $comment = StoredComment::reread((int) $named->comment_ID);
        $step = $request->text('step');
        $wasAway = $comment && $comment->comment_approved === '0' && LiftedReplies::isAway($comment);
        $lifted = $wasAway && $step === 'approve' ? LiftedReplies::idsFrom((int) $comment->comment_ID) : [];
        if (!$comment || !($step === 'undo' ? self::undo($comment, $request->text('undo')) : self::take($step, $comment, $request))) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 400);
        }
        // A site without a trash has deleted it for good.
        $changed = get_comment($comment->comment_ID);
        if (!$changed) {
            return ['undo' => ''];
        }
        // Undoing a step that changed nothing would undo someone else's, such as the writer's deletion.
        $hasChanged = $comment->comment_approved !== $changed->comment_approved;
        $token = implode(':', [$comment->comment_approved, (int) $wasAway, wp_create_nonce(self::undoOf($changed))]);
        return ['undo' => $hasChanged ? $token : '', 'link' => get_comment_link($changed), 'moved' => $lifted];
    }

    private static function take(string $step, \WP_Comment $comment, Request $request): bool
    {
        if ($comment->comment_approved === (self::STATUSES[$step] ?? null)) {
            return self::finishRepeat($comment);
        }
        switch ($step) {
            case 'approve':
            case 'hold':
                // Pages cached from earlier releases, and themes that do not call comment_class(), send no digest.
                if (!StoredComment::isListed($comment) || !in_array($request->text('digest'), ['', self::digestOf($comment)], true)) {
                    throw new Refusal(__('This comment has been changed meanwhile. Reload the page.', 'comment-elements'), 409);
                }
                return wp_set_comment_status($comment, $step);
            case 'spam':
                self::asFromDashboard('spam');
                return wp_spam_comment($comment);
            case 'trash':
                return wp_trash_comment($comment);
        }
        return false;
    }

    /** @param string $token `<previous status>:<whether its replies were moved up>:<nonce>`. Release 0.3 issued only the nonce. */
    private static function undo(\WP_Comment $comment, string $token): bool
    {
        [$earlier, $wasAway, $nonce] = array_pad(explode(':', $token, 3), -3, '');
        if ($earlier === $comment->comment_approved) {
            return self::finishRepeat($comment);
        }
        if (!wp_verify_nonce($nonce, self::undoOf($comment))) {
            throw new Refusal(__('The comment has changed since, so this cannot be undone.', 'comment-elements'), 409);
        }
        switch ($comment->comment_approved) {
            case 'spam':
                self::asFromDashboard('unspam');
                return wp_unspam_comment($comment);
            case 'trash':
                return wp_untrash_comment($comment);
        }
        if ($wasAway && $comment->comment_approved === '1') {
            Withdrawal::untilApproved($comment, static fn () => wp_set_comment_status($comment, 'hold'));
            return wp_get_comment_status($comment->comment_ID) === 'unapproved';
        }
        return wp_set_comment_status($comment, $comment->comment_approved === '1' ? 'hold' : 'approve');
    }

    private static function finishRepeat(\WP_Comment $comment): bool
    {
        Withdrawal::afterNewStatus($comment);
        Repeats::finish($comment->comment_approved === '1' ? 'added' : 'removed', $comment);
        return true;
    }

    /** The undo nonce's action. It covers a held comment's text, as undoing Hold must not publish an edit made since. */
    private static function undoOf(\WP_Comment $comment): string
    {
        $digest = $comment->comment_approved === '0' ? ' ' . self::digestOf($comment) : '';
        return "comment-elements-undo $comment->comment_ID $comment->comment_approved$digest";
    }

    /** Akismet learns only from a person's decisions, which it recognizes by this POST field of the dashboard. */
    private static function asFromDashboard(string $field): void
    {
        $_POST[$field] = '1';
    }
}
