<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Lets code that asks `is_single()` and the like run as on a post's page, in a request that makes no page. */
final class PostContext
{
    // phpcs:disable WordPress.WP.GlobalVariablesOverride -- They are put back.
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

    /** Filled in and not run, as a run would depend on who asks. */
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
