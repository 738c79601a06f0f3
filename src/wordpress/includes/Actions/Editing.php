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
    }

    public static function markEdited($html, $comment = null)
    {
        // Reading comments' meta costs each page a query, which only sites with this feature should pay.
        static $isOn;
        $isOn ??= Features::isOn('editable');
        if (!$isOn || !$comment instanceof \WP_Comment || !get_comment_meta((int) $comment->comment_ID, self::EDITED_META, true)) {
            return $html;
        }
        return sprintf('%s<p class="comment-edited"><small>%s</small></p>', $html, esc_html__('Edited', 'comment-elements'));
    }

    public static function tellText(\WP_Comment $comment): array
    {
        return ['text' => str_replace("\r", '', $comment->comment_content)];
    }

    public static function edit(\WP_Comment $comment, Request $request): array
    {
        $text = $request->commentText();
        // This also answers a save that is sent again because its answer was lost.
        if (CommentText::amountsTo($text, $comment->comment_content)) {
            return self::resultFor($comment);
        }
        self::checkBase($comment, $request);
        $review = new EditReview($comment, $text);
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

    public static function remove(\WP_Comment $comment): array
    {
        Withdrawal::to('trash', $comment);
        return ['removed' => true];
    }

    /** `base` is the text that the edit started from. Release 0.2 does not send it. */
    private static function checkBase(\WP_Comment $comment, Request $request): void
    {
        if (!$request->has('base') && Authorship::isRevised($comment)) {
            throw new Refusal(__('This comment has been changed meanwhile. Reload the page.', 'comment-elements'), 409);
        }
        if ($request->has('base') && !CommentText::amountsTo($request->text('base'), $comment->comment_content)) {
            /* translators: %s: The comment's text. */
            $message = __('This comment has been changed meanwhile to “%s”. Adjust your text and save again.', 'comment-elements');
            throw new Refusal(sprintf($message, $comment->comment_content), 409);
        }
    }

    /** An edit never releases a held comment. */
    private static function save(\WP_Comment $comment, string $text, string $verdict): void
    {
        $id = (int) $comment->comment_ID;
        // What is bound for spam must not be public even for a moment.
        $status = $verdict === '1' ? [] : ['comment_approved' => '0'];
        Authorship::expectOwnChange();
        $saved = wp_update_comment(['comment_ID' => $id, 'comment_content' => wp_slash($text)] + $status, true);
        if (is_wp_error($saved)) {
            throw Refusal::from($saved, 500);
        }
        update_comment_meta($id, self::EDITED_META, ['version' => self::FORMAT, 'at' => time()]);
        if (in_array($verdict, ['spam', 'trash'], true)) {
            Withdrawal::to($verdict, $comment);
        } elseif ($verdict === '0' && $comment->comment_approved === '1') {
            wp_new_comment_notify_moderator($id);
        }
    }

    /** Spam counts as held, so that its sender learns nothing. */
    private static function resultFor(\WP_Comment $comment): array
    {
        $isHeld = wp_get_comment_status($comment->comment_ID) !== 'approved';
        // As after a post, this makes the page show a guest their held comment.
        $query = ['unapproved' => $comment->comment_ID, 'moderation-hash' => wp_hash($comment->comment_date_gmt)];
        return ['html' => Preview::htmlOf($comment), 'held' => $isHeld] + ($isHeld ? ['query' => $query] : []) + self::tellText($comment);
    }
}
