<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Order\Pins;
use CommentElements\StoredComment;
use CommentElements\Threads;

defined('ABSPATH') || exit;

/** Lets a moderator pin a thread from the Comments screen. */
final class PinLinks
{
    private const ACTION = 'comment_elements_pin';
    /** Approve and Unapprove change only the row's class, so a held comment's row has the pin link and label too, hidden. */
    private const STYLE = '.unapproved .comment-elements-pin{display:none}';

    public static function register(): void
    {
        add_filter('comment_row_actions', [self::class, 'addLink'], 10, 2);
        add_action('admin_post_' . self::ACTION, [self::class, 'follow']);
        add_filter('comment_text', [self::class, 'addMark'], 100, 2);
        add_action('admin_enqueue_scripts', static fn () => wp_add_inline_style('common', self::STYLE));
    }

    /** Detects the list table by its class, as Ajax requests such as Quick Edit print rows without a current screen. */
    public static function addMark($html, $comment = null)
    {
        $isInTable = class_exists('WP_Comments_List_Table', false) && $comment instanceof \WP_Comment;
        $isPinned = $isInTable && self::isInReach($comment) && Pins::isSetOn((int) $comment->comment_ID);
        $mark = '<p class="comment-elements-pin comment-pinned-mark"><strong>%s</strong></p>%s';
        return $isPinned ? sprintf($mark, esc_html__('Pinned', 'comment-elements'), $html) : $html;
    }

    public static function addLink($links, $comment)
    {
        if (!is_array($links) || !self::mayPin($comment)) {
            return $links;
        }
        $isPinned = Pins::isSetOn((int) $comment->comment_ID);
        $query = ['action' => self::ACTION, 'c' => $comment->comment_ID, 'pinned' => (int) !$isPinned];
        $url = wp_nonce_url(add_query_arg($query, admin_url('admin-post.php')), self::ACTION . "_$comment->comment_ID");
        $label = $isPinned ? __('Unpin', 'comment-elements') : __('Pin', 'comment-elements');
        return $links + ['comment-elements-pin' => sprintf('<a href="%s">%s</a>', esc_url($url), esc_html($label))];
    }

    public static function follow(): void
    {
        $id = absint($_GET['c'] ?? 0);
        check_admin_referer(self::ACTION . "_$id");
        $comment = get_comment($id);
        if (!self::mayPin($comment) || (!empty($_GET['pinned']) && !Pins::canBePinned($comment))) {
            wp_die(esc_html__('You may not pin this comment.', 'comment-elements'), 403);
        }
        Pins::set($comment, !empty($_GET['pinned']));
        wp_safe_redirect((wp_get_referer() ?: admin_url('edit-comments.php')) . "#comment-$id");
        exit;
    }

    private static function mayPin($comment): bool
    {
        return $comment instanceof \WP_Comment
            && self::isInReach($comment)
            && current_user_can('moderate_comments')
            && current_user_can('edit_comment', $comment->comment_ID);
    }

    private static function isInReach(\WP_Comment $comment): bool
    {
        return StoredComment::isListed($comment) && Threads::isRoot($comment);
    }
}
