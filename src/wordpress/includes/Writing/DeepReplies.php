<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

final class DeepReplies
{
    public static function register(): void
    {
    }
}
