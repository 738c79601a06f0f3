<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Single texts from the request. */
final class Input
{
    /** A text from the address. */
    public static function query(string $name): string
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- Each caller has its own proof, or needs none.
        return isset($_GET[$name]) ? sanitize_text_field(wp_unslash($_GET[$name])) : '';
    }

    /** A text from a form. */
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
