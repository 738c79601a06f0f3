<?php

declare(strict_types=1);

namespace CommentElements\Writing;

use CommentElements\Features;

defined('ABSPATH') || exit;

/**
 * WordPress shows a guest without cookies their held comment with all tags stripped, so that a spammer gets no page with
 * links. A list then reads as one line. This gives back the toolbar's formatting, but no link's target.
 */
final class HeldFormatting
{
    /** In the block, the text follows the note on moderation. */
    private const NOTE_END = '</em></p>';
    private const BLOCK = ['data-in-text' => true];
    private const HARMLESS = [
        'p' => [], 'br' => [], 'strong' => [], 'b' => [], 'em' => [], 'i' => [], 'a' => [], 'code' => [], 'blockquote' => [],
        'li' => [], 'ul' => self::BLOCK, 'ol' => self::BLOCK, 'pre' => self::BLOCK,
    ];

    /** The HTML of the comment that is being printed, if WordPress is about to strip it. */
    private string $formatted = '';

    public static function register(): void
    {
        $self = new self();
        // A list's walker strips at 40, after what was added before it. The block strips after all of `comment_text`.
        add_filter('comment_text', [$self, 'remember'], 40, 2);
        add_filter('comment_text', [$self, 'restoreInList'], 41);
        add_filter('render_block_core/comment-content', [$self, 'restoreInBlock'], 9);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public function remember($html, $comment = null)
    {
        $isStripped = $comment instanceof \WP_Comment && $comment->comment_approved === '0' && is_string($html)
            && empty(wp_get_current_commenter()['comment_author']);
        $this->formatted = $isStripped && Features::isOn('toolbar') ? $html : '';
        return $html;
    }

    public function restoreInList($html)
    {
        return $this->formatted && $html === wp_kses($this->formatted, []) ? wp_kses($this->formatted, self::HARMLESS) : $html;
    }

    public function restoreInBlock($html)
    {
        $stripped = is_string($html) ? trim(wp_kses($this->formatted, [])) : '';
        $noteEnd = $stripped === '' ? false : strpos($html, self::NOTE_END);
        $start = $noteEnd === false ? false : strpos($html, $stripped, $noteEnd + strlen(self::NOTE_END));
        return $start === false ? $html : substr_replace($html, wp_kses($this->formatted, self::HARMLESS), $start, strlen($stripped));
    }
}
