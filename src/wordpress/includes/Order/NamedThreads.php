<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Pulse\ChangeLog;
use CommentElements\Threads;
use CommentElements\Tickets;

defined('ABSPATH') || exit;

/**
 * Fills a short answer with the threads that hold some comments, as this visitor's pages have them. A reader thus
 * learns from one request what has become of those comments, however the pages have shifted.
 */
final class NamedThreads
{
    /** Each is an id, or `n` and a name in the pulse. */
    private const HEADER = '/^threads ((?:\.?\b(?:\d{1,18}|n[0-9a-f]{10})\b){1,100})$/';
    /** Each may cost a query for its page. */
    private const MAX_THREADS = 25;

    public static function isAsked(CurrentRequest $request): bool
    {
        return $request->isForShortAnswer() && preg_match(self::HEADER, $request->order);
    }

    /**
     * @param \WP_Comment[] $comments Those of the page that was asked at.
     * @return \WP_Comment[]
     */
    public static function insteadOf(array $comments, VisitorsPages $pages, CurrentRequest $request): array
    {
        preg_match(self::HEADER, $request->order, $asked);
        [$named, $covered] = [[], 0];
        foreach (self::commentsNamedBy(explode('.', $asked[1]), $pages->postId) as $comment) {
            $thread = $comment ? [Threads::rootOf($comment) => true] : [];
            if (count($named + $thread) > self::MAX_THREADS) {
                break;
            }
            [$named, $covered] = [$named + $thread, $covered + 1];
        }

        $isOnePage = $pages->perPage < 1;
        $onPage = $isOnePage ? Threads::byRoot($comments) : [];
        $read = static fn (int $id): array => $isOnePage ? $onPage[$id] ?? [] : $pages->thread($id);
        // All pins come along, to tell their order.
        $ids = array_unique([...Pins::on($pages->postId), ...array_keys($named)]);
        $threads = array_filter(array_combine($ids, array_map($read, $ids)) ?: []);
        // Without any comment, a theme prints no count.
        $first = $threads ? [] : array_slice($isOnePage ? array_keys($onPage) : $pages->threadIds(), 0, 1);
        $threads += array_filter(array_combine($first, array_map($read, $first)) ?: []);

        if (!$pages->isExhausted()) {
            self::confirmOncePrinted($threads, $covered);
        }
        if (!$isOnePage) {
            add_filter('get_comment_link', [MostLiked::class, 'linkToOwnPage'], 10, 3);
        }
        return array_merge([], ...array_values($threads));
    }

    /**
     * The header tells the reader that what is missing is gone. A theme may print another list, or only a part of this one.
     *
     * @param array<int, \WP_Comment[]> $threads
     */
    private static function confirmOncePrinted(array $threads, int $covered): void
    {
        $confirm = static fn () => headers_sent() || header("X-Comment-Elements-Order: threads $covered");
        if (!$threads) {
            $confirm();
            return;
        }
        add_filter('comment_class', static function ($classes, $given, $id) use (&$threads, $confirm) {
            unset($threads[(int) $id]);
            $threads || $confirm();
            return $classes;
        }, 10, 3);
    }

    /**
     * @param string[] $keys
     * @return array<?\WP_Comment> Null for each key that names no comment of this post.
     */
    private static function commentsNamedBy(array $keys, int $postId): array
    {
        $logged = ChangeLog::isKeptFor($postId) ? array_column(ChangeLog::of($postId)['changes'], 'id') : [];
        $byName = array_combine(array_map(static fn (int $id): string => 'n' . Tickets::nameOf($id, $postId), $logged), $logged) ?: [];
        $ids = array_map(static fn (string $key): int => $byName[$key] ?? (int) $key, $keys);
        _prime_comment_caches(array_filter($ids), false);
        return array_map(static function (int $id) use ($postId): ?\WP_Comment {
            $comment = $id ? get_comment($id) : null;
            return $comment && (int) $comment->comment_post_ID === $postId ? $comment : null;
        }, $ids);
    }
}
