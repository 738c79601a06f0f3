<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/**
 * Shows moderators the held comments on a post's page. Held comments do not count towards the pagination, so
 * moderators have the same page numbers as guests, and a link that they copy works for guests too.
 */
final class HeldComments
{
    public static function register(): void
    {
        add_action('pre_get_comments', [self::class, 'includeInUnpaged']);
        add_filter('the_comments', [self::class, 'addToPage'], PHP_INT_MIN, 2);
    }

    /** Includes held comments in queries without a limit, such as the one for a page's replies. */
    public static function includeInUnpaged(\WP_Comment_Query $query): void
    {
        $vars = &$query->query_vars;
        if (!$vars['number'] && !$vars['count'] && $vars['fields'] !== 'ids' && self::isForModeratorsPage($vars)) {
            $vars['status'] = 'all';
        }
    }

    /** Puts each held thread on the page of the public thread before it. */
    public static function addToPage($comments, \WP_Comment_Query $query)
    {
        $vars = $query->query_vars;
        if (!$vars['number'] || !is_array($comments) || !self::isForModeratorsPage($vars)) {
            return $comments;
        }
        $unpaged = ['fields' => 'ids', 'number' => '', 'offset' => 0, 'paged' => 1, 'no_found_rows' => true] + $vars;
        $public = array_flip(get_comments($unpaged));
        $onPage = array_column($comments, null, 'comment_ID');
        $isOnPage = !$public || isset($onPage[array_key_first($public)]);
        $page = [];
        foreach (get_comments(['status' => 'all'] + $unpaged) as $id) {
            $isOnPage = isset($public[$id]) ? isset($onPage[$id]) : $isOnPage;
            if ($isOnPage) {
                $page[] = $onPage[$id] ?? get_comment($id);
            }
        }
        return $page;
    }

    /** Only the queries for a post's page set `include_unapproved` to the current user. */
    private static function isForModeratorsPage(array $vars): bool
    {
        $isForPage = $vars['status'] === 'approve' && $vars['include_unapproved'] === [get_current_user_id()];
        return $isForPage && $vars['post_id'] && Moderation::isModerator() && current_user_can('edit_post', $vars['post_id']);
    }
}
