<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

defined('ABSPATH') || exit;

/** Which comments a pulse may report: not those of a type that the post's page omits, nor those that the site filters out. */
final class Announcing
{
    private const FILTER = 'comment_elements_announce';

    /** @param array{only?: string[], not?: string[]} $types The comment types that the post's page lists. */
    public static function covers(\WP_Comment $comment, array $types): bool
    {
        $isListed = self::isListed($comment->comment_type, $types);

        /**
         * Filters whether the pulse reports a comment's likes, and that it was added, edited or
         * removed. Return `false` for a comment that pages hide.
         *
         * @param bool $isListed Whether the post's page lists comments of its type.
         * @param \WP_Comment $comment
         */
        return (bool) apply_filters(self::FILTER, $isListed, $comment);
    }

    public static function isListed(string $type, array $types): bool
    {
        $type = $type ?: 'comment';
        // Editors' notes are stored as comments too.
        return !in_array($type, ['note', ...$types['not'] ?? []], true) && in_array($type, $types['only'] ?? [$type], true);
    }

    /**
     * @param int[] $ids
     * @return array<int, true> The ids that the pulse must not report, as keys.
     */
    public static function leftOutOf(array $ids, array $types): array
    {
        // Most sites need not load a comment for this.
        if (!$types && !has_filter(self::FILTER)) {
            return [];
        }
        _prime_comment_caches($ids, false);
        $leftOut = array_filter(array_map('get_comment', $ids), static fn ($comment): bool => $comment && !self::covers($comment, $types));
        return array_fill_keys(array_column($leftOut, 'comment_ID'), true);
    }
}
