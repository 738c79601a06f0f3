<?php

/**
 * Plugin Name: Comment Elements
 * Description: Post, reply and load more comments without a reload, in your theme's own markup.
 * Version: PACKAGE_VERSION
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: MIT
 * License URI: https://opensource.org/license/mit
 * Text Domain: comment-elements
 * Domain Path: /languages
 */

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

const FILE = __FILE__;
/** Includes a hash of the built files, so that browsers never keep an old script. */
const VERSION = 'BUILD_VERSION';

spl_autoload_register(static function (string $class): void {
    if (strpos($class, __NAMESPACE__ . '\\') !== 0) {
        return;
    }
    $file = __DIR__ . '/includes' . strtr(substr($class, strlen(__NAMESPACE__)), '\\', '/') . '.php';
    if (is_file($file)) {
        require $file;
    }
});

(static function (CurrentRequest $request): void {
    Page\Script::register();
    Page\Room::register();
    Page\Times::register();
    Page\StatedPaging::register($request);
    PostedComment::register();
    Tickets::register();
    Answers\ShortAnswers::register($request);

    Actions\StaticPages::register();
    Actions\FormRules::register();
    Actions\Resends::register();
    Actions\Router::register($request);
    Actions\RateLimit::register();
    Actions\Authorship::register();
    Actions\Withdrawal::register();
    Actions\HiddenReplies::register();
    Actions\Editing::register();
    Actions\HeldComments::register();
    Actions\HeldDetails::register();

    Writing\Formatting::register();
    Writing\HeldFormatting::register();
    Writing\DeepReplies::register();
    Pictures\Pictures::register();

    Likes\LikeStore::register();
    Likes\OldLikes::register();
    Likes\Tallies::register();

    Pulse\ChangeLog::register();
    Pulse\PulseMarks::register();
    Pulse\PulseRoute::register($request);
    Pulse\Pulse::register();

    Order\Arrangement::register($request);
    Order\Pins::register();
    Order\PinMarks::register();
    Order\RestFields::register();

    Mail\Confirmations::register();
    Mail\ReplyMails::register();
    Mail\Schedule::register();
    Mail\MailJob::register();
    Mail\SingleEvents::register();
    Mail\PageMarks::register();
    Mail\MailPages::register($request);

    Dashboard\SettingsScreen::register();
    Dashboard\PinLinks::register();
    Dashboard\Privacy::register();
    Dashboard\SiteHealth::register();
})(new CurrentRequest());
