<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Lock;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Lets a writer change or delete their comment. */
final class Editing
{
    /** `{version, at}`, in Unix time. */
    public const EDITED_META = '_comment_elements_edited';
    private const FORMAT = 1;

    public static function register(): void
    {
        add_filter('comment_text', [self::class, 'markEdited'], 100, 2);
        add_filter('render_block_core/comment-content', [self::class, 'restoreMark'], 10, 3);
    }

    public static function markEdited($html, $comment = null)
    {
        // Reading comment meta costs each page a query, which only sites with editing switched on should pay.
        static $byPost = [];
        $postId = $comment instanceof \WP_Comment ? (int) $comment->comment_post_ID : 0;
        $isOn = $postId && ($byPost[$postId] ??= Features::isOnFor($postId, 'editable'));
        if (!$isOn || !get_comment_meta((int) $comment->comment_ID, self::EDITED_META, true)) {
            return $html;
        }
        return sprintf('%s<p class="comment-edited"><small>%s</small></p>', $html, esc_html__('Edited', 'comment-elements'));
    }

    /** Restores the "Edited" label's markup: the block strips all tags from a guest's held comment after `comment_text`. */
    public static function restoreMark($html, $parsed = null, $block = null)
    {
        $comment = isset($block->context['commentId']) ? get_comment($block->context['commentId']) : null;
        $mark = $comment && $comment->comment_approved === '0' ? self::markEdited('', $comment) : '';
        if (!$mark || !is_string($html) || strpos($html, $mark) !== false) {
            return $html;
        }
        $label = wp_strip_all_tags($mark);
        $place = strrpos($html, $label);
        return $place === false ? $html : substr_replace($html, $mark, $place, strlen($label));
    }

    public static function tellText(\WP_Comment $comment): array
    {
        return ['text' => CommentText::asTyped($comment->comment_content)];
    }

    public static function edit(\WP_Comment $comment, Request $request): array
    {
        $text = $request->commentText();
        // The text is unchanged, or this is a retry of a save whose response was lost.
        if (CommentText::amountsTo($text, $comment->comment_content)) {
            if ($request->has('base') && !CommentText::amountsTo($request->text('base'), $comment->comment_content)) {
                Repeats::finish($comment->comment_approved === '1' ? 'edited' : 'removed', $comment);
            }
            return self::resultFor($comment);
        }
        self::checkBase($comment, $request);
        $review = new EditReview($comment, $text);
        if (CommentText::isBlank(CommentText::filtered($review->text()))) {
            throw new Refusal(__('Nothing would be left of this text, as the site does not allow its HTML.', 'comment-elements'), 400);
        }
        $verdict = $review->verdict();

        Lock::around("comment $comment->comment_ID", static function () use ($comment, $request, $review, $verdict): void {
            // A spam check takes its time, and a moderator or another tab may have acted meanwhile.
            wp_cache_delete($comment->comment_ID, 'comment');
            wp_cache_delete($comment->comment_ID, 'comment_meta');
            $current = Permissions::forEdit($request);
            self::checkBase($current, $request);
            self::save($current, $review->text(), $verdict);
        });
        return self::resultFor(get_comment($comment->comment_ID) ?? $comment);
    }

    public static function remove(?\WP_Comment $comment, Request $request): array
    {
        if ($comment) {
            Authorship::keepProofUntilGone((int) $comment->comment_ID);
            Lock::around("comment $comment->comment_ID", static fn () => Withdrawal::to('trash', $comment));
        } else {
            Repeats::finishDeletion($request->id(), $request->postId());
        }
        return ['removed' => true];
    }

    /** `base` is the text that the edit started from. The script of release 0.2 does not send it. */
    private static function checkBase(\WP_Comment $comment, Request $request): void
    {
        if (!$request->has('base') && Authorship::isRevised($comment)) {
            throw new Refusal(__('This comment has been changed meanwhile. Reload the page.', 'comment-elements'), 409);
        }
        if ($request->has('base') && !CommentText::amountsTo($request->text('base'), $comment->comment_content)) {
            /* translators: %s: The comment's text. */
            $message = __('This comment has been changed meanwhile to “%s”. Adjust your text and save again.', 'comment-elements');
            throw new Refusal(sprintf($message, CommentText::asTyped($comment->comment_content)), 409);
        }
    }

    /** Saves the edit, which never approves a held comment. */
    private static function save(\WP_Comment $comment, string $text, string $verdict): void
    {
        // A text that is about to be marked as spam must not be public even for a moment.
        $leavesPage = $verdict !== '1' && $comment->comment_approved === '1';
        if ($leavesPage) {
            Withdrawal::untilApproved($comment, static fn () => self::write($comment, $text, ['comment_approved' => '0']));
        } else {
            self::write($comment, $text);
        }
        if (in_array($verdict, ['spam', 'trash'], true)) {
            Withdrawal::to($verdict, $comment);
        } elseif ($leavesPage) {
            wp_new_comment_notify_moderator((int) $comment->comment_ID);
        }
    }

    /** Sets the "edited" meta first, so that no page shows the new text without the label. */
    private static function write(\WP_Comment $comment, string $text, array $more = []): void
    {
        $id = (int) $comment->comment_ID;
        $earlierMark = get_comment_meta($id, self::EDITED_META, true);
        update_comment_meta($id, self::EDITED_META, ['version' => self::FORMAT, 'at' => time()]);
        Authorship::expectOwnChange();
        $saved = wp_update_comment(['comment_ID' => $id, 'comment_content' => wp_slash($text)] + $more, true);
        if (is_wp_error($saved)) {
            $earlierMark ? update_comment_meta($id, self::EDITED_META, $earlierMark) : delete_comment_meta($id, self::EDITED_META);
            throw Refusal::from($saved, 500);
        }
    }

    /** Spam is reported as held, so that a spammer learns nothing. */
    private static function resultFor(\WP_Comment $comment): array
    {
        $isHeld = wp_get_comment_status($comment->comment_ID) !== 'approved';
        // WordPress's own query parameters for showing a guest their held comment.
        $query = ['unapproved' => $comment->comment_ID, 'moderation-hash' => wp_hash($comment->comment_date_gmt)];
        return ['html' => Preview::htmlOf($comment), 'held' => $isHeld] + ($isHeld ? ['query' => $query] : []) + self::tellText($comment);
    }
}
