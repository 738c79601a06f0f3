<?php

// Runs in the scope of comments_template(), so the theme's file gets the variables that it expects.
// The filters are internal: they only reach the `CommentsArea` instance from here.

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput -- The markers are HTML comments with a random token.
echo apply_filters('comment_elements_area_start', '');
require apply_filters('comment_elements_area_template', '');
echo apply_filters('comment_elements_area_end', '');
