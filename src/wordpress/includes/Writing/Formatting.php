<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

final class Formatting
{
    public const ROOM = '';

    public static function register(): void
    {
    }
}
