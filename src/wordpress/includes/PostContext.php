<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Lets code that calls `is_single()` and the like run as on a post's page, in a request that renders no page. */
final class PostContext
{
    // phpcs:disable WordPress.WP.GlobalVariablesOverride -- The globals are restored afterwards.
    private const GLOBALS = ['wp_query', 'wp_the_query', 'post'];

    /** @return mixed */
    public static function around(\WP_Post $post, callable $task)
    {
        $real = array_map(static fn (string $name) => $GLOBALS[$name] ?? null, self::GLOBALS);
        $GLOBALS['wp_query'] = $GLOBALS['wp_the_query'] = self::queryFor($post);
        $GLOBALS['post'] = $post;
        try {
            return $task();
        } finally {
            foreach (self::GLOBALS as $index => $name) {
                $GLOBALS[$name] = $real[$index];
            }
        }
    }

    /** The query is filled in and not run, as its result would depend on the current user. */
    private static function queryFor(\WP_Post $post): \WP_Query
    {
        $query = new \WP_Query();
        $query->init();
        $query->is_singular = true;
        $query->is_page = $post->post_type === 'page';
        $query->is_single = !$query->is_page;
        $query->is_attachment = $post->post_type === 'attachment';
        $query->post = $query->queried_object = $post;
        $query->queried_object_id = $post->ID;
        $query->posts = [$post];
        $query->post_count = 1;
        return $query;
    }
}
