<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/**
 * Distinguishes the visitor's own comment from any that other plugins insert in the same request, and fires
 * `comment_elements_posted` for it. Plugins can act only from within a hook, so their inserts are deeper in the hook stack.
 */
final class PostedComment
{
    public const ACTION = 'comment_elements_posted';

    /** The depth of the hook stack at which the visitor's comment will be inserted. */
    private static ?int $depth = null;
    private static bool $isAnnounced = false;

    public static function register(): void
    {
        add_action('pre_comment_on_post', [self::class, 'expect'], PHP_INT_MAX);
        add_filter('preprocess_comment', [self::class, 'expectFromOwnHandler'], PHP_INT_MIN);
        add_action('wp_insert_comment', [self::class, 'onInsert'], PHP_INT_MIN, 2);
        add_action('rest_insert_comment', [self::class, 'onRestInsert'], PHP_INT_MIN, 3);
    }

    public static function expect(): void
    {
        self::$depth ??= count($GLOBALS['wp_current_filter']);
    }

    /**
     * A site's own form handler may call wp_new_comment() directly. Its comment is recognized by matching a posted field.
     *
     * @param mixed $data
     * @return mixed
     */
    public static function expectFromOwnHandler($data)
    {
        // phpcs:ignore WordPress.Security -- The values are only compared.
        $fields = array_map('trim', array_filter($_POST, 'is_string'));
        $isFormsEndpoint = ($GLOBALS['pagenow'] ?? '') === 'wp-comments-post.php';
        if (!$isFormsEndpoint && in_array(trim((string) ($data['comment_content'] ?? '')), $fields, true)) {
            self::expect();
        }
        return $data;
    }

    /** Whether the running hook is about the visitor's comment, if it is one of those that WordPress fires to check or insert one. */
    public static function isAtHand(): bool
    {
        return self::$depth === count($GLOBALS['wp_current_filter']);
    }

    /** An internal REST request from another plugin lacks the posted fields. */
    public static function isVisitors(\WP_REST_Request $request): bool
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- The names are only compared.
        return !array_diff_key($_POST, $request->get_body_params());
    }

    /** @param mixed $id */
    public static function onInsert($id, \WP_Comment $comment): void
    {
        if (self::isAtHand()) {
            self::announce($comment);
        }
    }

    public static function onRestInsert(\WP_Comment $comment, \WP_REST_Request $request, bool $isNew): void
    {
        if ($isNew && self::isVisitors($request)) {
            self::announce($comment);
        }
    }

    private static function announce(\WP_Comment $comment): void
    {
        if (!self::$isAnnounced) {
            self::$isAnnounced = true;
            do_action(self::ACTION, $comment);
        }
    }
}
