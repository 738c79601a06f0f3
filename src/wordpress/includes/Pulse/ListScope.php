<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Threads;

defined('ABSPATH') || exit;

/** Detects which comments the list of the page being rendered omits, as the pulse must not reveal them. */
final class ListScope
{
    /** WP_Comment_Query's names for several types. */
    private const TYPE_GROUPS = ['comments' => ['comment'], 'pings' => ['pingback', 'trackback']];

    /** Whether the page hides ordinary comments, as opposed to pings or reactions. */
    public bool $withholds = false;

    /** @var ?array{only?: string[], not?: string[]} The types that the list's query selects. Null until it has run. */
    private ?array $queriedTypes = null;
    private bool $isWholeList = false;
    /** @var array<string, int> Comment counts by type, before other plugins' `comments_array` filters. */
    private array $found = [];

    public function register(): void
    {
        add_filter('the_comments', [$this, 'afterQuery'], PHP_INT_MAX - 1, 2);
        add_filter('comments_array', [$this, 'beforeGates'], PHP_INT_MIN);
        // Runs before Arrangement's filter, which moves threads between pages but hides nothing.
        add_filter('comments_array', [$this, 'afterGates'], PHP_INT_MAX - 1);
    }

    public function afterQuery($comments, \WP_Comment_Query $query)
    {
        $vars = $query->query_vars;
        if ($this->queriedTypes === null && is_array($comments) && Threads::isListQuery($vars) && Pulse::isAskedFor()) {
            $only = self::typesIn([...(array) $vars['type'], ...(array) $vars['type__in']]);
            $not = array_values(array_diff(self::typesIn((array) $vars['type__not_in']), ['note']));
            $this->queriedTypes = array_filter(['only' => $only, 'not' => $not]);
            $isCut = $vars['number'] && !get_option('page_comments');
            $threads = $vars['number'] ? (int) $query->found_comments : count($comments);
            // WordPress does not count for a page past the end.
            $isPastTheEnd = !$comments && ($vars['offset'] || $vars['paged'] > 1);
            $lacksSome = !$isPastTheEnd && $threads < $this->countWritten((int) $vars['post_id'], !$vars['hierarchical']);
            $this->withholds = $this->withholds || $isCut || $lacksSome;
            $this->isWholeList = !$isPastTheEnd && $query->max_num_pages <= 1;
            // A block theme's list does not go through `comments_array`.
            if (!did_filter('comments_template_query_args')) {
                $this->noteTypes([], array_keys(self::countByType($comments)));
            }
        }
        return $comments;
    }

    public function beforeGates($comments)
    {
        $this->found = Pulse::isAskedFor() ? self::countByType($comments) : [];
        return $comments;
    }

    /** Plugins also take pings and reactions out of the list, to show them elsewhere. The pulse then omits those types. */
    public function afterGates($comments)
    {
        $kept = $this->found ? self::countByType($comments) : [];
        $isReduced = static fn (int $count, string $type): bool => ($kept[$type] ?? 0) < $count;
        $reduced = array_keys(array_filter($this->found, $isReduced, ARRAY_FILTER_USE_BOTH));
        $this->withholds = $this->withholds || in_array('comment', $reduced, true);
        $this->noteTypes($reduced, array_keys($kept));
        return $comments;
    }

    /** One page of several cannot prove that a type is shown on all. Only guests' pages count, as all readers share one pulse. */
    private function noteTypes(array $reduced, array $kept): void
    {
        if ($this->queriedTypes === null || $this->withholds || is_user_logged_in()) {
            return;
        }
        [$queried, $kept] = [$this->queriedTypes, $this->isWholeList ? $kept : []];
        ChangeLog::changeTypes(get_queried_object_id(), static function (array $known) use ($queried, $reduced, $kept): array {
            $not = array_unique([...array_diff($known['not'] ?? [], $kept), ...$reduced, ...$queried['not'] ?? []]);
            sort($not);
            return array_filter(['not' => $not] + $queried);
        });
    }

    /** @return string[] */
    private static function typesIn(array $names): array
    {
        $types = array_map(static fn ($name): array => self::TYPE_GROUPS[$name] ?? [(string) $name], array_diff($names, ['', 'all']));
        return array_merge([], ...$types);
    }

    /** @return array<string, int> */
    private static function countByType($comments): array
    {
        $isPublic = static fn ($comment): bool => $comment instanceof \WP_Comment && $comment->comment_approved === '1';
        $public = array_filter(is_array($comments) ? $comments : [], $isPublic);
        return array_count_values(array_map(static fn (\WP_Comment $comment): string => $comment->comment_type ?: 'comment', $public));
    }

    /** Counts the approved comments of the queried types, except pings, which many sites remove by other means. */
    private function countWritten(int $postId, bool $withReplies): int
    {
        global $wpdb;
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- WP_Comment_Query would apply the very filters that this is to detect.
        $rows = $wpdb->get_results($wpdb->prepare(
            "SELECT comment_type, COUNT(*) FROM $wpdb->comments
            WHERE comment_post_ID = %d AND comment_approved = '1' AND (comment_parent = 0 OR %d = 1) GROUP BY comment_type",
            $postId,
            (int) $withReplies
        ), ARRAY_N);
        $isAsked = fn (array $row): bool => Announcing::isListed($row[0], $this->queriedTypes)
            && !in_array($row[0], self::TYPE_GROUPS['pings'], true);
        return (int) array_sum(array_column(array_filter((array) $rows, $isAsked), 1));
    }
}
