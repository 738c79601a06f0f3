<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

final class Caches
{
    /** Keeps this request's answer out of the page caches that run inside WordPress. */
    public static function keepOut(): void
    {
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- Page caches know this name.
        defined('DONOTCACHEPAGE') || define('DONOTCACHEPAGE', true);
    }
}
