<?php

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

/**
 * Selects which comments of one list are rendered: those that the reader lacks, and their ancestors. Their adjacent siblings
 * and the first and last thread are rendered too, as they tell the widget where the new comments belong.
 */
final class Selection
{
    /** @var array<int, bool> Whether each comment may be skipped. */
    private array $skips;
    private CountingProbe $probe;

    /**
     * @param array<int, int> $parents Each comment's parent as printed, or 0, by id and in the list's order.
     * @param mixed[] $renderers The objects and callbacks that print a comment.
     */
    public function __construct(array $parents, KnownComments $known, array $renderers)
    {
        $this->probe = new CountingProbe($renderers);
        $has = $known->among(array_keys($parents));
        $needed = [];
        $siblings = [];
        foreach ($parents as $id => $parent) {
            $siblings[$parent][] = $id;
            for ($up = isset($has[$id]) ? 0 : $id; $up && !isset($needed[$up]); $up = $parents[$up]) {
                $needed[$up] = true;
            }
        }

        $this->skips = [];
        foreach ($siblings as $parent => $ids) {
            foreach ($ids as $place => $id) {
                $isEnd = $parent === 0 && ($place === 0 || $place === count($ids) - 1);
                $isNeighbour = isset($needed[$ids[$place - 1] ?? 0]) || isset($needed[$ids[$place + 1] ?? 0]);
                $this->skips[$id] = !isset($needed[$id]) && !$isNeighbour && !$isEnd;
            }
        }
    }

    /** Call this once for each comment, just before it is printed. */
    public function skips(int $id): bool
    {
        $skips = $this->probe->allowsSkipping() && ($this->skips[$id] ?? false);
        // WordPress loads only a page's first few images eagerly, and the skipped avatar would have been one.
        if ($skips && get_option('show_avatars') && function_exists('wp_increase_content_media_count')) {
            wp_increase_content_media_count();
        }
        return $skips;
    }
}
