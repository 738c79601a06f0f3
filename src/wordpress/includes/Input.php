<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Reads single sanitized strings from the request. */
final class Input
{
    /** A query parameter. */
    public static function query(string $name): string
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- Each caller does its own verification, or needs none.
        return isset($_GET[$name]) ? sanitize_text_field(wp_unslash($_GET[$name])) : '';
    }

    /** A POST field. */
    public static function posted(string $name): string
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- WordPress's comment form has no nonce.
        return isset($_POST[$name]) ? sanitize_text_field(wp_unslash($_POST[$name])) : '';
    }

    public static function server(string $name): string
    {
        return isset($_SERVER[$name]) ? sanitize_text_field(wp_unslash($_SERVER[$name])) : '';
    }
}
