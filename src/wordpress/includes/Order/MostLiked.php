<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Features;
use CommentElements\Likes\LikeStore;

defined('ABSPATH') || exit;

/**
 * Fills a short answer with the most liked threads that the reader has not been given yet. As the reader names those,
 * no thread is missed or repeated while likes change.
 */
final class MostLiked
{
    /** Which page this is, and then the ids that were given: in base 36, each as the step from the one before. */
    private const HEADER = '/^likes (\d+)(?: ([0-9a-z.]+))?$/';
    /** Threads that a theme does not print are never named, so a later page may have to be this many times as long. */
    private const MOST_PAGES_AT_ONCE = 4;

    public static function isAsked(CurrentRequest $request): bool
    {
        $isOn = (Features::attributes()['sortable'] ?? null) === 'likes';
        return $isOn && $request->isForShortAnswer() && preg_match(self::HEADER, $request->order);
    }

    /** @return \WP_Comment[] */
    public static function nextOf(VisitorsPages $pages, CurrentRequest $request): array
    {
        preg_match(self::HEADER, $request->order, $asked);
        $given = self::idsIn($asked[2] ?? '');
        $pins = Pins::on($pages->postId);
        $due = (int) $asked[1] * $pages->perPage + count($pins) - count($given);
        $size = (int) max($pages->perPage, min($due, self::MOST_PAGES_AT_ONCE * $pages->perPage));

        $waiting = array_diff(self::ranked($pages, $pins), $given);
        $threads = [];
        foreach ($waiting as $place => $id) {
            if (count($threads) === $size) {
                break;
            }
            unset($waiting[$place]);
            $thread = $pages->thread($id);
            if ($thread) {
                $threads[] = $thread;
            }
        }
        if (!headers_sent()) {
            header('X-Comment-Elements-Order: likes' . ($waiting ? ' more' : ''));
        }
        add_filter('get_comment_link', [self::class, 'linkToOwnPage'], 10, 3);
        return array_merge([], ...$threads);
    }

    /** WordPress takes every comment in a list to be on the page that it prints. */
    public static function linkToOwnPage($link, $comment, $args)
    {
        if (isset($args['isOwnPage']) || !$comment instanceof \WP_Comment) {
            return $link;
        }
        return get_comment_link($comment, ['cpage' => get_page_of_comment((int) $comment->comment_ID), 'isOwnPage' => true]);
    }

    /** @return int[] Pinned threads first and pings last. Of two with the same likes, the older comes first. */
    private static function ranked(VisitorsPages $pages, array $pins): array
    {
        $ids = $pages->threadIds(['order' => 'ASC']);
        $likes = array_fill_keys($pins, PHP_INT_MAX)
            + LikeStore::totalsOn($pages->postId)
            + array_fill_keys($pages->threadIds(['type__in' => 'pings']), -1);
        $scores = array_map(static fn (int $id): int => $likes[$id] ?? 0, $ids);
        $places = array_keys($ids);
        array_multisort($scores, SORT_DESC, $places, $ids);
        return $ids;
    }

    /** @return int[] */
    private static function idsIn(string $steps): array
    {
        $ids = [];
        foreach (array_filter(explode('.', $steps)) as $step) {
            $ids[] = (int) end($ids) + intval($step, 36);
        }
        return $ids;
    }
}
