<?php

declare(strict_types=1);

namespace CommentElements\Page;

use CommentElements\CurrentRequest;
use CommentElements\Order\Pins;
use CommentElements\Threads;

defined('ABSPATH') || exit;

/**
 * Adds the class `comment-paging-<page>-<pages>-<threads>-<order>` to a list's first unpinned thread, so that the widget need not
 * guess from the theme's links. Adds nothing if the site or the theme sorts or paginates the list in its own way.
 */
final class StatedPaging
{
    /** @var ?int[] The page number, the page count and the thread count. Null if they are unknown. */
    private ?array $numbers = null;
    /** @var \WP_Comment[] The page's threads that are not pinned, oldest first. */
    private array $threads = [];
    private bool $isReversed = false;
    private bool $hasPrinted = false;

    public static function register(CurrentRequest $request): void
    {
        // A response sorted by likes has different threads from the page at its URL.
        if (strpos($request->order, 'likes') === 0) {
            return;
        }
        $paging = new self();
        add_filter('the_comments', [$paging, 'afterQuery'], 10, 2);
        add_filter('wp_list_comments_args', [$paging, 'beforeList'], PHP_INT_MAX);
        add_filter('comment_class', [$paging, 'addToComment'], 10, 4);
    }

    /** A block may first run a query to count the pages, so the last query before the list wins. */
    public function afterQuery($comments, \WP_Comment_Query $query)
    {
        $vars = $query->query_vars;
        if ($this->hasPrinted || !is_array($comments) || !Threads::isListQuery($vars)) {
            return $comments;
        }
        $this->numbers = null;
        $perPage = get_option('page_comments') ? (int) $vars['number'] : 0;
        $isByAge = $vars['orderby'] === 'comment_date_gmt' && $vars['order'] === 'ASC';
        if ($isByAge && (!$vars['offset'] || ($perPage && $vars['offset'] % $perPage === 0))) {
            $page = $vars['offset'] ? intdiv((int) $vars['offset'], $perPage) + 1 : max(1, (int) $vars['paged']);
            $this->numbers = $perPage ? [$page, (int) $query->max_num_pages, (int) $query->found_comments] : [1, 1, count($comments)];
            $this->threads = array_filter($comments, static fn ($comment): bool => $comment instanceof \WP_Comment && !Pins::has($comment));
            $this->isReversed = get_option('comment_order') === 'desc';
        }
        return $comments;
    }

    public function beforeList($args)
    {
        if (is_array($args) && $this->numbers) {
            $this->isReversed = (bool) ($args['reverse_top_level'] ?? $this->isReversed);
            $this->numbers = empty($args['per_page']) && empty($args['page']) ? $this->numbers : null;
        }
        return $args;
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public function addToComment($classes, $given, $id, $comment)
    {
        $isOfList = $comment instanceof \WP_Comment && (int) $comment->comment_post_ID === get_queried_object_id();
        if (!is_array($classes) || $this->hasPrinted || !$this->numbers || !$isOfList) {
            return $classes;
        }
        if ($this->threads && !in_array($comment->comment_ID, array_column($this->threads, 'comment_ID'), true)) {
            return $classes;
        }
        $this->hasPrinted = true;
        $order = $this->orderBeginningWith($comment);
        return $order ? array_merge($classes, [implode('-', ['comment-paging', ...$this->numbers, $order])]) : $classes;
    }

    /** Goes by the first printed thread, as sites also reverse the list in a filter. Returns '' if the order is not by date. */
    private function orderBeginningWith(\WP_Comment $first): string
    {
        // Many themes list pings separately.
        $ids = array_column(wp_list_filter($this->threads, ['comment_type' => $first->comment_type]), 'comment_ID');
        if (count($ids) > 1) {
            return [reset($ids) => 'asc', end($ids) => 'desc'][$first->comment_ID] ?? '';
        }
        return self::mayBeRearranged() ? 'any' : ($this->isReversed ? 'desc' : 'asc');
    }

    /** Whether any other plugin, or the theme, filters the list. */
    private static function mayBeRearranged(): bool
    {
        foreach (array_merge([], ...$GLOBALS['wp_filter']['comments_array']->callbacks ?? []) as ['function' => $callback]) {
            $owner = is_array($callback) ? $callback[0] : '';
            if (strpos(is_object($owner) ? get_class($owner) : $owner, 'CommentElements\\') !== 0) {
                return true;
            }
        }
        return false;
    }
}
