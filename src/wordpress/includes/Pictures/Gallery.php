<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use const CommentElements\VERSION;

defined('ABSPATH') || exit;

/** Prints a comment's pictures after its text. */
final class Gallery
{
    /** After WordPress's formatting and its stripping of a held comment's tags, and before the "Edited" label. */
    private const PRIORITY = 99;
    private const HANDLE = 'comment-elements-pictures';
    /**
     * The `width` and `height` attributes reserve a single picture's space, and several share a row of squares.
     * None is cropped, so a moderator sees all of it. The selectors outweigh themes' rules for links and images.
     */
    private const CSS = 'p.comment-pictures{display:flex;align-items:flex-start;gap:6px;clear:both}'
        . 'p.comment-pictures>a[href]{display:block;min-width:24px;min-height:24px;max-width:400px;border:0;box-shadow:none}'
        . 'p.comment-pictures>a[href]>img{display:block;float:none;max-width:100%;height:auto;max-height:320px;margin:0;'
        . 'object-fit:scale-down;object-position:0 0}'
        . '[dir=rtl] p.comment-pictures>a[href]>img{object-position:100% 0}'
        . 'p.comment-pictures>a[href]:not(:only-child){flex:0 1 180px}'
        . 'p.comment-pictures>a[href]:not(:only-child)>img{width:100%;aspect-ratio:1;object-position:50% 50%;background:#8882}';

    public static function register(): void
    {
        add_filter('comment_text', [self::class, 'append'], self::PRIORITY, 2);
        // After Editing has restored its label, by which this finds the text's end.
        add_filter('render_block_core/comment-content', [self::class, 'restore'], 11, 3);
        add_action('wp_enqueue_scripts', static fn () => is_singular() && (comments_open() || get_comments_number()) && self::addStyle());
        add_action('admin_enqueue_scripts', static function ($screen): void {
            if (in_array($screen, ['edit-comments.php', 'comment.php', 'post.php'], true)) {
                self::addStyle();
            }
        });
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function append($html, $comment = null)
    {
        return $comment instanceof \WP_Comment && $comment->comment_ID && is_string($html) ? $html . self::htmlOf($comment) : $html;
    }

    /** The block strips all tags from a guest's held comment after `comment_text`, so its writer would miss the pictures. */
    public static function restore($html, $parsed = null, $block = null)
    {
        $comment = isset($block->context['commentId']) ? get_comment($block->context['commentId']) : null;
        $isHeld = $comment && $comment->comment_approved === '0' && is_string($html);
        if (!$isHeld || strpos($html, '<p class="comment-pictures">') !== false || !PictureMeta::picturesOf($comment)) {
            return $html;
        }
        $end = strrpos($html, '<p class="comment-edited">') ?: strrpos($html, '</div>');
        return $end ? substr_replace($html, self::htmlOf($comment), $end, 0) : $html;
    }

    public static function htmlOf(\WP_Comment $comment): string
    {
        if (PictureMeta::wereDropped($comment)) {
            $note = esc_html__('This comment’s pictures were not kept.', 'comment-elements');
            return "<p class=\"comment-pictures-dropped\"><small>$note</small></p>";
        }
        $links = '';
        foreach (PictureMeta::picturesOf($comment) as $index => $picture) {
            // phpcs:ignore WordPress.WP.I18n.MissingArgDomain -- WordPress has this word in every language.
            $name = $picture['description'] === '' ? __('Image') . ' ' . ($index + 1) : $picture['description'];
            $links .= sprintf(
                '<a href="%1$s"><img src="%1$s" alt="%2$s" width="%3$d" height="%4$d" loading="lazy" decoding="async"></a>',
                esc_url(Folder::urlOf($picture['file'])),
                // esc_attr() would take a typed `&amp;` for an entity. Some versions run shortcodes on a block theme's whole page.
                str_replace('[', '&#091;', htmlspecialchars($name, ENT_QUOTES | ENT_SUBSTITUTE, 'UTF-8')),
                $picture['width'],
                $picture['height']
            );
        }
        return $links ? "<p class=\"comment-pictures\">$links</p>" : '';
    }

    private static function addStyle(): void
    {
        if (PictureMeta::areInUse()) {
            wp_register_style(self::HANDLE, false, [], VERSION);
            wp_add_inline_style(self::HANDLE, self::CSS);
            wp_enqueue_style(self::HANDLE);
        }
    }
}
