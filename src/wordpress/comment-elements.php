<?php

/**
 * Plugin Name: Comment Elements
 * Description: Post, reply and load more comments without a reload, in your theme's own markup.
 * Version: BUILD_VERSION
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: MIT
 * Text Domain: comment-elements
 * Update URI: false
 */

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

const FILE = __FILE__;
const VERSION = 'BUILD_VERSION';

require __DIR__ . '/includes/Settings.php';
require __DIR__ . '/includes/Script.php';
require __DIR__ . '/includes/CommentsArea.php';
require __DIR__ . '/includes/ShortAnswers.php';

Settings::register();
Script::register();
ShortAnswers::register();
