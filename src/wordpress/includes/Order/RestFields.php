<?php

declare(strict_types=1);

namespace CommentElements\Order;

use CommentElements\Features;
use CommentElements\Likes\LikeStore;

defined('ABSPATH') || exit;

/** Adds pins and likes to the REST API's comments, for static pages. */
final class RestFields
{
    private const PINNED = 'comment_elements_pinned';

    public static function register(): void
    {
        add_action('rest_api_init', [self::class, 'add']);
        add_filter('rest_comment_query', [self::class, 'narrowToPinned'], 10, 2);
    }

    public static function add(): void
    {
        self::addField(self::PINNED, 'boolean', [Pins::class, 'has']);
        if (Features::isOn('likes')) {
            self::addField('comment_elements_likes', 'integer', static function (\WP_Comment $comment): ?int {
                static $totals = [];
                $totals[$comment->comment_post_ID] ??= LikeStore::totalsOn((int) $comment->comment_post_ID);
                return LikeStore::isLikable($comment) ? $totals[$comment->comment_post_ID][$comment->comment_ID] ?? 0 : null;
            });
        }
    }

    public static function narrowToPinned($vars, \WP_REST_Request $request)
    {
        // phpcs:ignore WordPress.DB.SlowDBQuery -- The key has an index, and few comments have it.
        return is_array($vars) && $request[self::PINNED] ? $vars + ['meta_key' => Pins::META] : $vars;
    }

    private static function addField(string $name, string $type, callable $valueOf): void
    {
        register_rest_field('comment', $name, [
            'get_callback' => static function (array $row) use ($valueOf) {
                $comment = isset($row['id']) ? get_comment($row['id']) : null;
                return $comment ? $valueOf($comment) : null;
            },
            'schema' => ['type' => [$type, 'null'], 'context' => ['view', 'edit', 'embed'], 'readonly' => true],
        ]);
    }
}
