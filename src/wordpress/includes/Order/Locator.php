<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Pulse\ChangeLog;
use CommentElements\Threads;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

/**
 * Reports, in a short answer's header, which comments pages have the threads of given comments, for this
 * visitor. The page itself is unchanged, so whatever hides comments from it still does.
 */
final class Locator
{
    /** `where` and dot-separated keys. Each key is a comment id, or `n` and the comment's name in the pulse. */
    private const HEADER = '/^where ([0-9a-fn.]{1,2000})$/';
    private const MAX_KEYS = 100;
    private const NOWHERE = '0';
    private const UNKNOWN = 'x';

    /** @var string[] */
    private array $keys;
    private int $postId = 0;
    private int $page = 1;
    /** @var array<array{int, int}> For each key, its thread's id and that thread's page number or 0. */
    private array $places = [];
    private bool $isEmpty = false;
    /** @var array<int, true> */
    private array $printed = [];

    private function __construct(string $keys)
    {
        $this->keys = array_slice(explode('.', $keys), 0, self::MAX_KEYS);
    }

    /** Returns null unless the request has a `where` header. */
    public static function of(CurrentRequest $request): ?self
    {
        if (!$request->isForShortAnswer() || !preg_match(self::HEADER, $request->order, $asked)) {
            return null;
        }
        $locator = new self($asked[1]);
        add_filter('wp_list_comments_args', [$locator, 'beforeList'], PHP_INT_MAX);
        add_filter('comment_class', [$locator, 'notePrinted'], 10, 4);
        // At the start of `shutdown` the response is still buffered, so a header can be added.
        add_action('shutdown', [$locator, 'sendHeader'], PHP_INT_MIN);
        return $locator;
    }

    /** @param \WP_Comment[] $comments The comments of the page being rendered, whose query vars are `$vars`. */
    public function locate(array $comments, VisitorsPages $pages, array $vars): void
    {
        $isPaged = $pages->perPage > 0 && get_option('page_comments');
        $this->postId = $pages->postId;
        $this->places = [];
        if ($isPaged && !$pages->areConsecutive()) {
            return;
        }
        $this->page = $isPaged ? $pages->numberOfQuery($vars) : 1;
        $this->isEmpty = !$comments && $this->page === 1;
        $onPage = $isPaged ? [] : array_column($comments, null, 'comment_ID');
        foreach ($this->namedComments() as $comment) {
            $thread = $comment ? Threads::rootOf($comment) : 0;
            $this->places[] = [$thread, $comment && $isPaged ? $pages->numberShowing($comment) : (int) isset($onPage[$thread])];
        }
    }

    /** Reports nothing if the theme paginates comments itself, as its pages then differ from the query's. */
    public function beforeList($args)
    {
        $this->places = empty($args['per_page']) && empty($args['page']) ? $this->places : [];
        return $args;
    }

    public function notePrinted($classes, $given, $id, $comment)
    {
        if ($comment instanceof \WP_Comment && (int) $comment->comment_post_ID === $this->postId) {
            $this->printed[(int) $comment->comment_ID] = true;
        }
        return $classes;
    }

    /** Sends nothing if the page hides its whole list. A thread that belongs on this page but was not printed is UNKNOWN. */
    public function sendHeader(): void
    {
        if (!$this->places || headers_sent() || post_password_required($this->postId) || !($this->printed || $this->isEmpty)) {
            return;
        }
        $words = array_map(function (array $place): string {
            [$thread, $page] = $place;
            if ($page === $this->page || isset($this->printed[$thread])) {
                return isset($this->printed[$thread]) ? (string) $this->page : self::UNKNOWN;
            }
            return $page ? (string) $page : self::NOWHERE;
        }, $this->places);
        header("X-Comment-Elements-Order: where $this->page " . implode('.', $words));
    }

    /** @return array<?\WP_Comment> Null for each key that names no comment of this post, or a hidden one. */
    private function namedComments(): array
    {
        $byName = [];
        foreach (ChangeLog::isKeptFor($this->postId) ? ChangeLog::of($this->postId)['changes'] : [] as ['id' => $id]) {
            $byName['n' . Tickets::nameOf($id, $this->postId)] = $id;
        }
        $ids = array_map(static fn (string $key): int => $byName[$key] ?? (ctype_digit($key) ? (int) $key : 0), $this->keys);
        _prime_comment_caches(array_filter($ids), false);
        return array_map(function (int $id): ?\WP_Comment {
            $comment = $id ? get_comment($id) : null;
            if (!$comment || (int) $comment->comment_post_ID !== $this->postId) {
                return null;
            }
            // The list's query decides about top-level comments. A non-public reply must not be revealed by its thread's page number.
            $isHeld = $comment->comment_approved === '0' && current_user_can('moderate_comments');
            return $comment->comment_approved === '1' || $isHeld || Threads::isRoot($comment) ? $comment : null;
        }, $ids);
    }
}
