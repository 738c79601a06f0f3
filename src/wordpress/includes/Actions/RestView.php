<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/**
 * Finds out which comments the REST API would show this visitor, for requests without a ticket, such as those of
 * release 0.2. This grants no extra access, as the API's responses contain the tickets.
 */
final class RestView
{
    private const ROUTE = '/wp/v2/comments';
    private const PAGE_SIZE = 100;
    /** The collection route omits held comments and other comment types, so those cost one request each. */
    private const MAX_SINGLES = 50;

    private static bool $isClosed = false;

    /**
     * @param int[] $ids
     * @return int[] The ids of the comments that the API would return.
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
        return wp_is_numeric_array(self::get(self::ROUTE, ['post' => [$postId], 'per_page' => 1]));
    }

    private static function get(string $route, array $query = []): ?array
    {
        // This check would log the user out for lack of the REST nonce. The plugin's actions have their own nonce.
        remove_filter('rest_authentication_errors', 'rest_cookie_check_errors', 100);
        $request = new \WP_REST_Request('GET', $route);
        $request->set_query_params($query + ['_fields' => 'id']);
        // Plugins that restrict the REST API detect its requests by any of the following.
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- WordPress's own.
        defined('REST_REQUEST') || define('REST_REQUEST', true);
        [$realQuery, $realServer] = [$_GET, $_SERVER];
        $GLOBALS['wp']->set_query_var('rest_route', $route);
        $_GET['rest_route'] = $route;
        $_SERVER['REQUEST_URI'] = wp_make_link_relative(rest_url($route));
        $_SERVER['REQUEST_METHOD'] = 'GET';
        try {
            return self::$isClosed ? null : self::serve(rest_get_server(), $request);
        } catch (Refusal $died) {
            // A plugin that dies while the API initializes would not run a second time, so remember its refusal.
            self::$isClosed = true;
            return null;
        } finally {
            [$_GET, $_SERVER] = [$realQuery, $realServer];
        }
    }

    /** Like WP_REST_Server::serve_request(), but sends no headers and prints nothing. */
    private static function serve(\WP_REST_Server $server, \WP_REST_Request $request): ?array
    {
        if (is_wp_error($server->check_authentication())) {
            return null;
        }
        // phpcs:disable WordPress.NamingConventions.PrefixAllGlobals -- WordPress's own.
        $response = rest_ensure_response($server->dispatch($request));
        $response = is_wp_error($response) ? null : apply_filters('rest_post_dispatch', $response, $server, $request);
        if (!$response instanceof \WP_HTTP_Response || $response->get_status() !== 200) {
            return null;
        }
        return (array) apply_filters('rest_pre_echo_response', $response->get_data(), $server, $request);
        // phpcs:enable
    }
}
