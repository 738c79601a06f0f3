<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Pulse\ChangeLog;
use CommentElements\Threads;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

/**
 * Tells, in a short answer's header, which of this visitor's pages have the threads of some comments. The page itself
 * stays as it is, so whatever withholds comments from it still does.
 */
final class Locator
{
    /** Each key is an id, or `n` and a name in the pulse. */
    private const HEADER = '/^where ([0-9a-fn.]{1,2000})$/';
    private const MAX_KEYS = 100;
    private const NOWHERE = '0';
    private const UNKNOWN = 'x';

    /** @var string[] */
    private array $keys;
    private int $postId = 0;
    private int $page = 1;
    /** @var array<array{int, int}> For each key, its thread and that thread's page or 0. */
    private array $places = [];
    private bool $isEmpty = false;
    /** @var array<int, true> */
    private array $printed = [];

    private function __construct(string $keys)
    {
        $this->keys = array_slice(explode('.', $keys), 0, self::MAX_KEYS);
    }

    /** Gives nothing unless the request asks for it. */
    public static function of(CurrentRequest $request): ?self
    {
        if (!$request->isForShortAnswer() || !preg_match(self::HEADER, $request->order, $asked)) {
            return null;
        }
        $locator = new self($asked[1]);
        add_filter('wp_list_comments_args', [$locator, 'beforeList'], PHP_INT_MAX);
        add_filter('comment_class', [$locator, 'notePrinted'], 10, 4);
        // The answer is still in its buffer.
        add_action('shutdown', [$locator, 'sendHeader'], PHP_INT_MIN);
        return $locator;
    }

    /** @param \WP_Comment[] $comments Those of the page that is being made, whose query has the variables `$vars`. */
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

    /** A theme that pages comments itself has other pages than the query. */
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

    /** A page that withholds its whole list says nothing, and none speaks for a thread that it has not printed. */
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
            // The list's query decides about a thread. A reply that is not public must not give itself away by its thread's page.
            $isHeld = $comment->comment_approved === '0' && current_user_can('moderate_comments');
            return $comment->comment_approved === '1' || $isHeld || Threads::isRoot($comment) ? $comment : null;
        }, $ids);
    }
}
