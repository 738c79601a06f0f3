<?php

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

/** Skips rendering the comments that the reader already has. The query and its result stay as they are. */
final class Skipping
{
    private const LIST_BLOCK = 'core/comment-template';
    private const SKIPPED = '<!--comment-elements skipped-->';
    private const MAX_DEPTH = 100;

    private CommentsArea $area;
    private KnownComments $known;
    /** For the list block that is being rendered. */
    private ?Selection $selection = null;
    private int $currentId = 0;
    private bool $skipsCurrent = false;

    public function __construct(CommentsArea $area, KnownComments $known)
    {
        $this->area = $area;
        $this->known = $known;
        if (!$known->isEmpty()) {
            add_filter('wp_list_comments_args', [$this, 'wrapWalker'], PHP_INT_MAX);
            add_filter('pre_render_block', [$this, 'beforeBlock'], PHP_INT_MAX, 3);
        }
    }

    public function wrapWalker($args)
    {
        if (!is_array($args) || !$this->area->isOpen()) {
            return $args;
        }
        $walker = empty($args['walker']) ? new \Walker_Comment() : $args['walker'];
        if (SkippingWalker::canWrap($walker)) {
            $args['walker'] = new SkippingWalker($walker, $this->known);
        }
        return $args;
    }

    /** A block theme renders the list block's children once for each comment. */
    public function beforeBlock($html, $block, $parent = null)
    {
        if (($block['blockName'] ?? null) === self::LIST_BLOCK) {
            $this->selection = null;
            $this->currentId = 0;
        }
        if ($html !== null || !$parent instanceof \WP_Block || $parent->name !== self::LIST_BLOCK) {
            return $html;
        }
        $id = self::commentOf($block, $parent);
        if ($id && $id !== $this->currentId && $this->area->isOpen()) {
            $this->selection ??= $this->selectionFor($id, $parent);
            $this->currentId = $id;
            $this->skipsCurrent = $this->selection->skips($id);
        }
        return $id === $this->currentId && $this->skipsCurrent ? self::SKIPPED : null;
    }

    /** In a block theme, WordPress still prints an `<li>` for each skipped comment. Removes those, innermost first. */
    public function tidy(string $html): string
    {
        $emptyItem = '#<li [^>]*+>\s*+(?:' . self::SKIPPED . '\s*+)++(?:<ol></ol>)?</li>#';
        for ($depth = 0, $removed = 1; $removed > 0 && $depth < self::MAX_DEPTH; $depth++) {
            $html = preg_replace($emptyItem, '', $html, -1, $removed) ?? $html;
        }
        return $html;
    }

    /** WordPress 6.1 keeps the comment's id in the parent's context, and later versions add it with a filter. */
    private static function commentOf(array $block, \WP_Block $parent): int
    {
        $context = (fn (): array => (array) $this->available_context)->call($parent);
        return (int) (apply_filters('render_block_context', $context, $block, $parent)['commentId'] ?? 0);
    }

    /** Repeats the block's own query, which WordPress has cached, to know the whole list in advance. */
    private function selectionFor(int $firstId, \WP_Block $list): Selection
    {
        $asking = clone $list;
        $asking->context['postId'] = get_comment($firstId)->comment_post_ID ?? 0;
        $threads = (new \WP_Comment_Query())->query(build_comment_query_vars_from_block($asking));
        $parents = [];
        self::collect($threads, 0, $parents);
        $blocks = \WP_Block_Type_Registry::get_instance()->get_all_registered();
        return new Selection($parents, $this->known, array_column($blocks, 'render_callback'));
    }

    /**
     * @param \WP_Comment[] $comments
     * @param array<int, int> $parents
     */
    private static function collect(array $comments, int $parent, array &$parents): void
    {
        foreach ($comments as $comment) {
            $id = (int) $comment->comment_ID;
            $parents[$id] = $parent;
            if (get_option('thread_comments')) {
                self::collect($comment->get_children(), $id, $parents);
            }
        }
    }
}
