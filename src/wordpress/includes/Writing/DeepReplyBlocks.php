<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

/** Deep replies in a block theme, which renders the list block's children once for each comment, a parent before its replies. */
final class DeepReplyBlocks
{
    private const REPLY_LINK = 'core/comment-reply-link';
    /** A percent sign where an entity can stand for it. */
    private const PERCENT = '#<(script|style)\b.*?</\1>(*SKIP)(*FAIL)|%#is';

    /** @var array<int, \WP_Comment> The comments that have been printed on the deepest level, by id. No other is ever named. */
    private array $deepest = [];
    /** Whether the comment that is being rendered stands beside its parent. */
    private bool $isBeside = false;

    public static function register(): void
    {
        $blocks = new self();
        add_filter('render_block_data', [$blocks, 'beforeBlock'], PHP_INT_MAX);
        add_filter('render_block_' . self::REPLY_LINK, [$blocks, 'afterReplyLink'], PHP_INT_MIN);
        add_filter('render_block_core/comment-content', [$blocks, 'addLine'], 100, 3);
        add_filter('comment_class', [$blocks, 'addMark'], 10, 3);
        if (version_compare($GLOBALS['wp_version'], '6.3', '<')) {
            add_filter('render_block_core/comment-template', [$blocks, 'escapePercent'], PHP_INT_MAX);
        }
    }

    /** The list block reads the same setting, so it is lifted for the link's block alone. */
    public function beforeBlock($block)
    {
        if (($block['blockName'] ?? null) === self::REPLY_LINK && DeepestLevel::isOpen()) {
            DeepestLevel::liftLimit();
        }
        return $block;
    }

    public function afterReplyLink($html)
    {
        DeepestLevel::restoreLimit();
        return $html;
    }

    /** Not through `comment_text`, after which the block strips all tags from a guest's held comment. */
    public function addLine($html, $parsed = null, $block = null)
    {
        $isDeepest = isset($block->context['commentId']) && DeepestLevel::isReached((int) get_option('thread_comments_depth'));
        $comment = $isDeepest ? get_comment($block->context['commentId']) : null;
        if (!$comment) {
            return $html;
        }
        $this->deepest[$comment->comment_ID] = $comment;
        $answered = $this->deepest[$comment->comment_parent] ?? null;
        $this->isBeside = $answered !== null;
        $tagEnd = is_string($html) ? strpos($html, '>') : false;
        return $answered && $tagEnd !== false && DeepestLevel::isOpen()
            ? substr_replace($html, DeepestLevel::lineFor($answered), $tagEnd + 1, 0)
            : $html;
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public function addMark($classes, $given = null, $id = 0)
    {
        $isMarked = is_array($classes) && isset($this->deepest[(int) $id]) && DeepestLevel::isOpen();
        return $isMarked ? array_merge($classes, [DeepestLevel::MARK]) : $classes;
    }

    /**
     * WordPress 6.1 uses such a reply's HTML as the format of sprintf(), so "100% true" would be a fatal error on the
     * post's page. The replies outlast the setting, so this does not depend on it.
     */
    public function escapePercent($html)
    {
        [$isBeside, $this->isBeside] = [$this->isBeside, false];
        return $isBeside && is_string($html) ? preg_replace(self::PERCENT, '&#37;', $html) ?? $html : $html;
    }
}
