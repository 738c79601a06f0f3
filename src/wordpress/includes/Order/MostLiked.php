<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\CurrentRequest;
use CommentElements\Features;
use CommentElements\Likes\LikeStore;

defined('ABSPATH') || exit;

/**
 * Fills a short answer with the most liked threads that the reader has not received yet. The request
 * lists the received threads, so none is missed or repeated while likes change.
 */
final class MostLiked
{
    /** `likes`, the page number, then the ids already received: in base 36, each as the difference from the previous one. */
    private const HEADER = '/^likes (\d+)(?: ([0-9a-z.]+))?$/';
    /** Threads that a theme does not print never count as received, so a later page may have to be this many times as long. */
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

    /** Corrects a comment's link, as WordPress assumes that every comment in a list belongs to the current page. */
    public static function linkToOwnPage($link, $comment, $args)
    {
        if (isset($args['isOwnPage']) || !$comment instanceof \WP_Comment) {
            return $link;
        }
        return get_comment_link($comment, ['cpage' => get_page_of_comment((int) $comment->comment_ID), 'isOwnPage' => true]);
    }

    /** @return int[] By likes, with pinned threads first and pings last. In a tie, the older comes first. */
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
