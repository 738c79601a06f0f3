<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/**
 * What the site's REST API would give this visitor. It stands in for the ticket that a request lacks, as one from
 * release 0.2 does. Since the API's answers have tickets, that allows nothing more.
 */
final class RestView
{
    private const ROUTE = '/wp/v2/comments';
    private const PAGE_SIZE = 100;
    /** The list leaves out held comments and other types, which cost a request each. */
    private const MAX_SINGLES = 50;

    private static bool $isClosed = false;

    /**
     * @param int[] $ids
     * @return int[] Those of the comments that it would give.
     */
    public static function commentsAmong(array $ids): array
    {
        $given = [];
        foreach (array_chunk($ids, self::PAGE_SIZE) as $chunk) {
            $rows = self::get(self::ROUTE, ['include' => $chunk, 'per_page' => self::PAGE_SIZE]);
            array_push($given, ...array_column($rows ?? [], 'id'));
        }
        foreach (array_slice(array_diff($ids, $given), 0, self::MAX_SINGLES) as $id) {
            $given[] = self::get(self::ROUTE . "/$id")['id'] ?? 0;
        }
        return array_values(array_intersect($ids, $given));
    }

    public static function listsCommentsOf(int $postId): bool
    {
        return self::get(self::ROUTE, ['post' => [$postId], 'per_page' => 1]) !== null;
    }

    private static function get(string $route, array $query = []): ?array
    {
        // This would log the user out for lack of the API's nonce. Actions have one of their own.
        remove_filter('rest_authentication_errors', 'rest_cookie_check_errors', 100);
        $request = new \WP_REST_Request('GET', $route);
        $request->set_query_params($query + ['_fields' => 'id']);
        // Plugins that close the API look for the route in each of these places.
        [$realQuery, $realServer] = [$_GET, $_SERVER];
        $GLOBALS['wp']->set_query_var('rest_route', $route);
        $_GET['rest_route'] = $route;
        $_SERVER['REQUEST_URI'] = wp_make_link_relative(rest_url($route));
        $_SERVER['REQUEST_METHOD'] = 'GET';
        try {
            $isOpen = !self::$isClosed && !is_wp_error(rest_get_server()->check_authentication());
            $answer = $isOpen ? rest_do_request($request) : null;
            return $answer && !$answer->is_error() ? (array) $answer->get_data() : null;
        } catch (Refusal $died) {
            // One that objects while the API starts is not asked a second time.
            self::$isClosed = true;
            return null;
        } finally {
            [$_GET, $_SERVER] = [$realQuery, $realServer];
        }
    }
}
