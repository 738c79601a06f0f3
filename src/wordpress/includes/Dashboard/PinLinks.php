<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Order\Pins;

defined('ABSPATH') || exit;

/** Lets a moderator pin a thread from the Comments screen. */
final class PinLinks
{
    private const ACTION = 'comment_elements_pin';

    public static function register(): void
    {
        add_filter('comment_row_actions', [self::class, 'addLink'], 10, 2);
        add_action('admin_post_' . self::ACTION, [self::class, 'follow']);
    }

    public static function addLink($links, $comment)
    {
        if (!is_array($links) || !self::mayPin($comment)) {
            return $links;
        }
        $isPinned = Pins::has($comment);
        $query = ['action' => self::ACTION, 'c' => $comment->comment_ID, 'pinned' => (int) !$isPinned];
        $address = wp_nonce_url(add_query_arg($query, admin_url('admin-post.php')), self::ACTION . "_$comment->comment_ID");
        $label = $isPinned ? __('Unpin', 'comment-elements') : __('Pin', 'comment-elements');
        return $links + ['comment-elements-pin' => sprintf('<a href="%s">%s</a>', esc_url($address), esc_html($label))];
    }

    public static function follow(): void
    {
        $id = absint($_GET['c'] ?? 0);
        check_admin_referer(self::ACTION . "_$id");
        $comment = get_comment($id);
        if (!self::mayPin($comment)) {
            wp_die(esc_html__('You may not pin this comment.', 'comment-elements'), 403);
        }
        Pins::set($comment, !empty($_GET['pinned']));
        wp_safe_redirect((wp_get_referer() ?: admin_url('edit-comments.php')) . "#comment-$id");
        exit;
    }

    private static function mayPin($comment): bool
    {
        return $comment instanceof \WP_Comment
            && Pins::canBePinned($comment)
            && current_user_can('moderate_comments')
            && current_user_can('edit_comment', $comment->comment_ID);
    }
}
