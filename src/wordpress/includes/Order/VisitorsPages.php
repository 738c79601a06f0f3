<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\Threads;

defined('ABSPATH') || exit;

/**
 * A post's comments pages, as the current visitor sees them. A thread is moved to another page only if its own page has it
 * after every filter on the query and its result. So no sort order reveals what those filters hide.
 */
final class VisitorsPages
{
    /** The most pages that one request reads. */
    private const MAX_PAGES = 100;

    public int $postId;
    public int $perPage;
    private array $vars;
    private ?TemplateQuery $template;
    /** If false, the query's limit just cuts the list off, and no page has the rest. */
    private bool $isPaged;
    /** @var ?array<int, int> Each thread's index in the list, by its id. */
    private ?array $places = null;
    /** @var ?int[] */
    private ?array $withHeld = null;
    /** @var array<int, array<int, \WP_Comment[]>> */
    private array $pages = [];

    /**
     * @param array $vars The query vars of the page being rendered.
     * @param ?TemplateQuery $template Only for a classic theme, whose template gets threads and replies in one flat list.
     */
    public function __construct(array $vars, ?TemplateQuery $template = null)
    {
        $this->vars = ['no_found_rows' => true, 'paged' => 1] + $vars;
        $this->postId = (int) $vars['post_id'];
        $this->perPage = (int) $vars['number'];
        $this->template = $template;
        $this->isPaged = (bool) get_option('page_comments');
    }

    /** Whether each page starts where the previous one ends. A site's filters can leave gaps, or repeat a page. */
    public function areConsecutive(): bool
    {
        $startsRight = function (int $number): bool {
            $vars = $this->onPage($number, fn (): array => $this->varsFor($number));
            return (int) $vars['number'] === $this->perPage && (int) $vars['offset'] === ($number - 1) * $this->perPage;
        };
        return !$this->isPaged || ($startsRight(1) && $startsRight(2));
    }

    /** @return int[] */
    public function threadIds(array $conditions = []): array
    {
        $limit = $this->isPaged ? [] : ['comment__in' => get_comments(['fields' => 'ids'] + $this->vars) ?: [0]];
        return array_map('intval', get_comments($conditions + $limit + ['fields' => 'ids', 'number' => '', 'offset' => 0] + $this->vars));
    }

    public function isFirst(array $vars): bool
    {
        return !$this->isPaged || $this->numberOfQuery($vars) === Threads::defaultPage(count($this->places()), $this->perPage);
    }

    public function numberOfQuery(array $vars): int
    {
        return $vars['offset'] ? intdiv((int) $vars['offset'], $this->perPage) + 1 : max(1, (int) $vars['paged']);
    }

    /** The number of the page that shows a comment, or 0. */
    public function numberShowing(\WP_Comment $comment): int
    {
        $thread = Threads::rootOf($comment);
        $isPinned = in_array($thread, Pins::on($this->postId), true);
        return $isPinned ? Threads::defaultPage(count($this->places()), $this->perPage) : $this->numberOf($thread);
    }

    /** @return \WP_Comment[] The thread's comments, as far as its own page has them. */
    public function thread(int $id): array
    {
        $number = $this->numberOf($id);
        if ($number && !isset($this->pages[$number]) && count($this->pages) < self::MAX_PAGES) {
            $this->pages[$number] = $this->read($number);
        }
        return $this->pages[$number][$id] ?? [];
    }

    /** The number of the page that a thread belongs on unless it is pinned, or 0 if the query leaves it out. */
    private function numberOf(int $id): int
    {
        $place = $this->places()[$id] ?? $this->placeOfHeld($id);
        return $place === null ? 0 : intdiv($place, $this->perPage) + 1;
    }

    /** A moderator's pages have held threads too, each after the public one before it. */
    private function placeOfHeld(int $id): ?int
    {
        if (!current_user_can('moderate_comments') || (get_comment($id)->comment_approved ?? '') !== '0') {
            return null;
        }
        $this->withHeld ??= $this->threadIds(['status' => 'all']);
        $place = 0;
        foreach ($this->withHeld as $other) {
            if ($other === $id) {
                return $place;
            }
            $place = $this->places()[$other] ?? $place;
        }
        return null;
    }

    private function places(): array
    {
        return $this->places ??= array_flip($this->threadIds());
    }

    private function varsFor(int $number): array
    {
        if (!$this->isPaged) {
            return $this->vars;
        }
        return ($this->template ? $this->template->changesFor($number) : ['offset' => ($number - 1) * $this->perPage]) + $this->vars;
    }

    /** Runs a task with `cpage` set to `$number`, so that the site's filters treat that page as the requested one. */
    private function onPage(int $number, callable $task)
    {
        $shownNumber = get_query_var('cpage');
        set_query_var('cpage', $number);
        try {
            return $task();
        } finally {
            set_query_var('cpage', $shownNumber);
        }
    }

    /** @return array<int, \WP_Comment[]> By thread. */
    private function read(int $number): array
    {
        $comments = $this->onPage($number, function () use ($number) {
            $comments = get_comments($this->varsFor($number));
            // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- As comments_template() does.
            return $this->template ? apply_filters('comments_array', $this->withReplies($comments), $this->postId) : $comments;
        });
        $threads = [];
        foreach (is_array($comments) ? $comments : [] as $comment) {
            $threads[Threads::rootOf($comment)][] = $comment;
        }
        return $threads;
    }

    private function withReplies(array $threads): array
    {
        $asFlatList = ['format' => 'flat', 'status' => $this->vars['status'], 'orderby' => $this->vars['orderby']];
        $comments = [];
        foreach ($threads as $thread) {
            array_push($comments, $thread, ...array_values($this->vars['hierarchical'] ? $thread->get_children($asFlatList) : []));
        }
        return $comments;
    }
}
