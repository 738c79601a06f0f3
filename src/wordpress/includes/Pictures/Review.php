<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

/** Points out a comment's pictures wherever WordPress offers to approve it without applying `comment_text`. */
final class Review
{
    public static function register(): void
    {
        add_filter('comment_moderation_text', [self::class, 'addToMail'], 10, 2);
        add_filter('comment_notification_text', [self::class, 'addToMail'], 10, 2);
        add_filter('comment_excerpt', [self::class, 'addToActivity'], 10, 2);
        add_action('add_meta_boxes_comment', [self::class, 'addToEditScreen']);
    }

    /** The list goes first, as the links that approve are in the middle of a translated text. */
    public static function addToMail($text, $id = 0)
    {
        $comment = $id ? get_comment((int) $id) : null;
        $lines = array_map(
            static fn (array $picture): string => trim(Folder::urlOf($picture['file']) . " {$picture['description']}"),
            $comment ? PictureMeta::picturesOf($comment) : []
        );
        return $lines ? implode("\r\n", [self::summaryOf($lines), ...$lines, '', $text]) : $text;
    }

    /** The dashboard's Activity box has only an excerpt beside its Approve link. */
    public static function addToActivity($excerpt, $id = 0)
    {
        $comment = is_admin() && $id ? get_comment((int) $id) : null;
        $pictures = $comment && current_user_can('edit_comment', $id) ? PictureMeta::picturesOf($comment) : [];
        if (!$pictures) {
            return $excerpt;
        }
        $url = admin_url("comment.php?action=editcomment&c=$comment->comment_ID");
        return sprintf('%s <a href="%s">%s</a>', $excerpt, esc_url($url), esc_html(self::summaryOf($pictures)));
    }

    public static function addToEditScreen(\WP_Comment $comment): void
    {
        $html = Gallery::htmlOf($comment);
        if ($html) {
            // phpcs:ignore WordPress.Security.EscapeOutput -- Gallery has escaped it.
            $print = static fn () => print $html;
            add_meta_box('comment-elements-pictures', esc_html__('Pictures', 'comment-elements'), $print, 'comment', 'normal');
        }
    }

    private static function summaryOf(array $pictures): string
    {
        /* translators: %s: A number. */
        return sprintf(__('Pictures in this comment: %s', 'comment-elements'), number_format_i18n(count($pictures)));
    }
}
