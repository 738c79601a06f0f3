<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** The page caches that run inside WordPress. */
final class Caches
{
    /** WordPress has no common way to purge every page. These are WP Super Cache's, W3 Total Cache's, WP Rocket's and SiteGround's. */
    private const PURGE_FUNCTIONS = ['wp_cache_clear_cache', 'w3tc_flush_posts', 'rocket_clean_domain', 'sg_cachepress_purge_cache'];
    private const PURGE_ACTIONS = [
        'litespeed_purge_all',
        'wpfc_clear_all_cache',
        'cache_enabler_clear_site_cache',
        'breeze_clear_all_cache',
        'wphb_clear_page_cache',
        'rt_nginx_helper_purge_all',
    ];

    /** Keeps this request's response out of page caches. */
    public static function keepOut(): void
    {
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- Page caches know this name.
        defined('DONOTCACHEPAGE') || define('DONOTCACHEPAGE', true);
    }

    /** Page caches purge a post when its comments are recounted. Some do so only once per request, so call this last. */
    public static function purgePost(int $id): void
    {
        wp_update_comment_count_now($id);
    }

    public static function purgeSite(): void
    {
        foreach (array_filter(self::PURGE_FUNCTIONS, 'function_exists') as $purge) {
            // Without the site's id, WP Super Cache purges the whole network.
            $purge === 'wp_cache_clear_cache' && is_multisite() ? $purge(get_current_blog_id()) : $purge();
        }
        foreach (self::PURGE_ACTIONS as $action) {
            // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- Each cache's own.
            do_action($action);
        }
    }
}
