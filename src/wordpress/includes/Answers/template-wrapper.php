<?php

// Runs in the scope of comments_template(), so the theme's file gets the variables that it expects.

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput -- The marks are HTML comments with a random token.
echo CommentsArea::$current->open();
require CommentsArea::$template;
echo CommentsArea::$current->close();
