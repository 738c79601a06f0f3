<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

final class Pictures
{
    public static function register(): void
    {
    }
}
