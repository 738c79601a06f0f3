<?php

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

/**
 * The comments that the reader's page already has. A long list of ids would not fit in a header, so they come as
 * ranges, `first.span.sum` in base 36, where `sum` adds up `id - first + 1`. A range counts only if the page's
 * comments within it have the same sum, which fails if one has since been approved or deleted.
 */
final class KnownComments
{
    private const MAX_RANGES = 256;

    /** @var array<array{int, int, int}> */
    private array $ranges = [];

    public function __construct(string $header)
    {
        preg_match_all('/(\w{1,10})\.(\w{1,10})\.(\w{1,12})/', $header, $ranges, PREG_SET_ORDER);
        foreach (array_slice($ranges, 0, self::MAX_RANGES) as [, $first, $span, $sum]) {
            $this->ranges[] = [intval($first, 36), intval($span, 36), intval($sum, 36)];
        }
    }

    public function isEmpty(): bool
    {
        return !$this->ranges;
    }

    /**
     * @param int[] $ids The comments of one list.
     * @return array<int, true> The ids that the reader already has, as keys.
     */
    public function among(array $ids): array
    {
        sort($ids);
        $known = [];
        $next = 0;
        foreach ($this->ranges as [$first, $span, $sum]) {
            $inRange = [];
            for (; $next < count($ids) && $ids[$next] <= $first + $span; $next++) {
                if ($ids[$next] >= $first) {
                    $inRange[$ids[$next]] = $ids[$next] - $first + 1;
                }
            }
            if (array_sum($inRange) === $sum) {
                $known += array_fill_keys(array_keys($inRange), true);
            }
        }
        return $known;
    }
}
