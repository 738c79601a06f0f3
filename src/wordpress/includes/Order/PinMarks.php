<?php

declare(strict_types=1);

namespace CommentElements\Order;

defined('ABSPATH') || exit;

/** Shows in a post's page that a thread is pinned. */
final class PinMarks
{
    /** The widget's "Pinned" label in each of its languages. The build writes this file. */
    private const WORDS = __DIR__ . '/../../languages/pinned.json';
    /** WordPress's locales name the region (`zh_TW`), and the widget's the writing system (`zh-hant`). */
    private const TRADITIONAL_CHINESE = '/^zh_(TW|HK)/';

    public static function register(): void
    {
        add_filter('comment_class', [self::class, 'addClass'], 10, 4);
        add_filter('comment_text', [self::class, 'addMark'], 100, 2);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addClass($classes, $given, $id, $comment)
    {
        return is_array($classes) && self::isMarked($comment) ? array_merge($classes, ['comment-pinned']) : $classes;
    }

    public static function addMark($html, $comment = null)
    {
        $mark = '<p class="comment-pinned-mark"><small><strong>%s</strong></small></p>%s';
        return self::isMarked($comment) ? sprintf($mark, esc_html(self::word()), $html) : $html;
    }

    private static function isMarked($comment): bool
    {
        return $comment instanceof \WP_Comment && did_action('wp') && is_singular() && !is_feed() && Pins::has($comment);
    }

    /** The plugin's own translation takes precedence over the widget's. */
    private static function word(): string
    {
        $word = __('Pinned', 'comment-elements');
        $language = preg_match(self::TRADITIONAL_CHINESE, get_locale()) ? 'zh-hant' : strtok(get_locale(), '_');
        return $word === 'Pinned' ? wp_json_file_decode(self::WORDS, ['associative' => true])[$language] ?? $word : $word;
    }
}
