<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Input;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Lets moderators see held comments on the post's page, and act on any there. */
final class Moderation
{
    public static function register(): void
    {
        add_action('pre_get_comments', [self::class, 'includeHeld']);
    }

    public static function isModerator(): bool
    {
        return current_user_can('moderate_comments') && Features::isOn('moderate');
    }

    /** Only the queries for a reader's own page ask for their held comments too, and so do those for page numbers. */
    public static function includeHeld(\WP_Comment_Query $query): void
    {
        $vars = &$query->query_vars;
        $isForPage = $vars['status'] === 'approve' && $vars['include_unapproved'] === [get_current_user_id()];
        if ($isForPage && $vars['post_id'] && self::isModerator() && current_user_can('edit_post', $vars['post_id'])) {
            $vars['status'] = 'all';
        }
    }

    public static function stateOf(\WP_Comment $comment): array
    {
        return self::mayActOn($comment) ? ['status' => $comment->comment_approved === '1' ? 'public' : 'held'] : [];
    }

    public static function act(Input $input, ShownPage $page): array
    {
        $step = $input->text('step');
        // What is undone may have left the page, so the proof that it was there is the token of the step itself.
        $comment = $step === 'undo' ? get_comment($input->ids()[0] ?? -1) : $page->commentFor($input);
        if (!$comment || !Actions::isFromUser($input) || !self::mayActOn($comment)) {
            throw new Refusal(__('You may not moderate this comment. Reload the page.', 'comment-elements'), 403);
        }
        $id = (int) $comment->comment_ID;
        if ($step === 'undo' && !wp_verify_nonce($input->text('undo'), self::undoOf($comment))) {
            throw new Refusal(__('The comment has changed since, so this cannot be undone.', 'comment-elements'), 409);
        }
        if (!($step === 'undo' ? self::undo($id, $comment->comment_approved) : self::take($step, $id))) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 400);
        }
        // A site without a trash has deleted it for good.
        $changed = get_comment($id);
        return ['undo' => $changed ? wp_create_nonce(self::undoOf($changed)) : ''];
    }

    private static function take(string $step, int $id): bool
    {
        switch ($step) {
            case 'approve':
                return wp_set_comment_status($id, 'approve');
            case 'spam':
                return wp_spam_comment($id);
            case 'trash':
                return wp_trash_comment($id);
        }
        return false;
    }

    private static function undo(int $id, string $status): bool
    {
        switch ($status) {
            case 'spam':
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

    private static function mayActOn(\WP_Comment $comment): bool
    {
        return self::isModerator() && current_user_can('edit_comment', $comment->comment_ID);
    }
}
