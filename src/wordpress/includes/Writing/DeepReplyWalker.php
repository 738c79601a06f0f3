<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

// phpcs:disable PSR1.Methods.CamelCapsMethodName -- The name is WordPress's.

/** Runs a classic theme's own walker, which nests as deeply as ever, but tells its templates of one more level. */
final class DeepReplyWalker extends \Walker_Comment
{
    private ?\Walker $themeWalker;
    private int $maxDepth = 0;
    /** @var array<int, \WP_Comment> The comments that this visitor is shown, by id. No other is ever named. */
    private array $listed = [];

    public function __construct(?\Walker $themeWalker)
    {
        $this->themeWalker = $themeWalker;
    }

    public function paged_walk($elements, $max_depth, $page_num, $per_page, ...$args)
    {
        $walker = $this->themeWalker ?? new \Walker_Comment();
        $args[0]['walker'] = $this->themeWalker;
        // A theme can ask for a flat list, or for one without a limit.
        if ((int) $max_depth < 1) {
            return $walker->paged_walk($elements, $max_depth, $page_num, $per_page, ...$args);
        }
        $this->maxDepth = (int) $max_depth;
        $this->listed = array_column($elements, null, 'comment_ID');
        $args[0]['max_depth'] = $this->maxDepth + 1;
        // Some themes read the setting in place of their arguments.
        DeepestLevel::liftLimit();
        add_filter('comment_class', [$this, 'addMark']);
        // After the filters that format a text, or that strip a held comment's tags.
        add_filter('comment_text', [$this, 'addLine'], 100, 2);
        try {
            return $walker->paged_walk($elements, $max_depth, $page_num, $per_page, ...$args);
        } finally {
            DeepestLevel::restoreLimit();
            remove_filter('comment_class', [$this, 'addMark']);
            remove_filter('comment_text', [$this, 'addLine'], 100);
        }
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public function addMark($classes)
    {
        return is_array($classes) && DeepestLevel::isReached($this->maxDepth) ? array_merge($classes, [DeepestLevel::MARK]) : $classes;
    }

    public function addLine($html, $comment = null)
    {
        $isBeside = $comment instanceof \WP_Comment && DeepestLevel::isReached($this->maxDepth) && $this->isTooDeep($comment);
        return $isBeside ? DeepestLevel::lineFor($this->listed[$comment->comment_parent]) . $html : $html;
    }

    /** Whether the list has an ancestor of the comment for each of its levels. */
    private function isTooDeep(\WP_Comment $comment): bool
    {
        for ($level = 0; $comment && $level < $this->maxDepth; $level++) {
            $comment = $this->listed[$comment->comment_parent] ?? null;
        }
        return $comment instanceof \WP_Comment;
    }
}
