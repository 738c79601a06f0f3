<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Threads;

defined('ABSPATH') || exit;

/** Changes which threads a page of comments has, and which come first: for pins, and for the order by likes. */
final class Arrangement
{
    private CurrentRequest $request;
    private ?Locator $locator;
    /** Set from when a classic theme's comments_template() prepares its query until it gets the result. */
    private ?TemplateQuery $template = null;
    /** The query vars of the result that a classic theme's template is about to get. */
    private ?array $classicVars = null;
    /** @var array<int, VisitorsPages> By post, as each pagination block repeats the list's query. */
    private array $blockPages = [];
    /** Guards against recursion: reading another comments page runs the list's filters again, and ours must not change it. */
    private bool $isArranging = false;

    private function __construct(CurrentRequest $request)
    {
        $this->request = $request;
        $this->locator = Locator::of($request);
    }

    /** The filters that change the list run last, after any that hide comments. */
    public static function register(CurrentRequest $request): void
    {
        $arrangement = new self($request);
        add_filter('comments_template_query_args', [$arrangement, 'beforeArgsFilters'], PHP_INT_MIN);
        add_filter('comments_template_query_args', [$arrangement, 'afterArgsFilters'], PHP_INT_MAX);
        add_filter('the_comments', [$arrangement, 'afterQuery'], PHP_INT_MAX, 2);
        add_filter('comments_array', [$arrangement, 'beforeTemplate'], PHP_INT_MAX);
        add_filter('wp_list_comments_args', [self::class, 'beforeList'], PHP_INT_MAX);
    }

    public function beforeArgsFilters($args)
    {
        if (!$this->isArranging) {
            $this->template = new TemplateQuery();
            $this->template->given = (array) $args;
        }
        return $args;
    }

    public function afterArgsFilters($args)
    {
        if (!$this->isArranging && $this->template) {
            $this->template->filtered = (array) $args;
        }
        return $args;
    }

    public function afterQuery($comments, \WP_Comment_Query $query)
    {
        $vars = $query->query_vars;
        if (!Threads::isListQuery($vars) || !is_array($comments) || $this->isArranging) {
            return $comments;
        }
        if ($this->template) {
            $this->classicVars = $vars;
            return $comments;
        }
        $pages = $this->blockPages[$vars['post_id']] ??= new VisitorsPages($vars);
        return self::withPinsOnTop($this->forPage($comments, $pages, $vars), get_option('comment_order') === 'desc');
    }

    public function beforeTemplate($comments)
    {
        if ($this->isArranging) {
            return $comments;
        }
        [$vars, $template] = [$this->classicVars, $this->template];
        $this->classicVars = $this->template = null;
        return $vars && is_array($comments) ? $this->forPage($comments, new VisitorsPages($vars, $template), $vars) : $comments;
    }

    /** Only now is it known whether the theme reverses its list. */
    public static function beforeList($args)
    {
        global $wp_query;
        if (is_array($args) && is_singular() && $wp_query->comments && Pins::on(get_queried_object_id())) {
            $isReversed = (bool) ($args['reverse_top_level'] ?? get_option('comment_order') === 'desc');
            $arrange = static fn (array $comments): array => self::withPinsOnTop($comments, $isReversed);
            $wp_query->comments = $arrange($wp_query->comments);
            $wp_query->comments_by_type = array_map($arrange, $wp_query->comments_by_type ?? []);
        }
        return $args;
    }

    /** @param \WP_Comment[] $comments */
    private function forPage(array $comments, VisitorsPages $pages, array $vars): array
    {
        $this->isArranging = true;
        try {
            if ($this->locator) {
                $this->locator->locate($comments, $pages, $vars);
            }
            $isByLikes = MostLiked::isAsked($this->request);
            if ($pages->perPage < 1 || (!$isByLikes && !Pins::on($pages->postId)) || !$pages->areConsecutive()) {
                return $comments;
            }
            return $isByLikes ? MostLiked::nextOf($pages, $this->request) : self::withPinsMoved($comments, $pages, $vars);
        } finally {
            $this->isArranging = false;
        }
    }

    /** @param \WP_Comment[] $comments */
    private static function withPinsMoved(array $comments, VisitorsPages $pages, array $vars): array
    {
        $pins = Pins::on($pages->postId);
        $threads = array_map([Threads::class, 'rootOf'], $comments);
        if ($pages->isFirst($vars)) {
            return array_merge($comments, ...array_map([$pages, 'thread'], array_diff($pins, $threads)));
        }
        // A page without comments would have no links to the others.
        return array_values(array_intersect_key($comments, array_diff($threads, $pins))) ?: $comments;
    }

    /** @param \WP_Comment[] $comments */
    private static function withPinsOnTop(array $comments, bool $isReversed): array
    {
        $pins = Pins::on(get_queried_object_id());
        if (!$pins) {
            return $comments;
        }
        $byId = array_column($comments, null, 'comment_ID');
        $pinned = array_filter(array_map(static fn (int $id) => $byId[$id] ?? null, $pins));
        $others = array_diff_key($byId, array_flip($pins));
        return $isReversed ? array_merge($others, array_reverse($pinned)) : array_merge($pinned, $others);
    }
}
